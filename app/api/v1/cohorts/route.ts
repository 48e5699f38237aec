import { LIMITS } from "@/lib/limits";
import { listCohorts } from "@/lib/server/cohorts/read-cohort";
import { isUpload, readJson, readUpload } from "@/lib/server/http/body";
import { created } from "@/lib/server/http/responses";
import { route } from "@/lib/server/http/route";
import { inThread } from "@/lib/server/threads/in-thread";

export const GET = route("view", ({ actor, query }) => listCohorts(actor, query));

export const POST = route("plan", async ({ actor, request }) =>
  created(
    isUpload(request)
      ? await inThread("importCohort", [actor, await readUpload(request)])
      : await inThread("createCohort", [actor, await readJson(request, LIMITS.fileBytes)]),
  ),
);
