import { route } from "@/lib/server/http/route";
import { listPlanPeople } from "@/lib/server/plans/plan-people";

export const GET = route("lab", ({ actor, id, query }) => listPlanPeople(actor, id, query));
