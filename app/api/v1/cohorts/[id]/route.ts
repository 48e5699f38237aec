import { LIMITS } from "@/lib/limits";
import { deleteCohort } from "@/lib/server/cohorts/change-cohort";
import { getCohort } from "@/lib/server/cohorts/read-cohort";
import { readJson } from "@/lib/server/http/body";
import { route } from "@/lib/server/http/route";
import { inThread } from "@/lib/server/threads/in-thread";

export const GET = route("view", ({ actor, id }) => getCohort(actor, id));

export const PATCH = route("plan", async ({ actor, id, request }) =>
  inThread("changeCohort", [actor, id, await readJson(request, LIMITS.fileBytes)]),
);

export const DELETE = route("plan", ({ actor, id }) => deleteCohort(actor, id));
