import { route } from "@/lib/server/http/route";
import { coverageOfPlan } from "@/lib/server/plans/plan-coverage";

export const GET = route("view", ({ actor, id }) => coverageOfPlan(actor, id));
