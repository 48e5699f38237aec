import { listCohortPeople } from "@/lib/server/cohorts/read-cohort";
import { route } from "@/lib/server/http/route";

export const GET = route("plan", ({ actor, id, query }) => listCohortPeople(actor, id, query));
