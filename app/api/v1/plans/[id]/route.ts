import { route } from "@/lib/server/http/route";
import { deletePlan } from "@/lib/server/plans/make-plan";
import { getPlan } from "@/lib/server/plans/read-plan";

export const GET = route("view", ({ actor, id }) => getPlan(actor, id));

export const DELETE = route("plan", ({ actor, id }) => deletePlan(actor, id));
