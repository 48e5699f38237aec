import { LIMITS } from "@/lib/limits";
import { listCohorts } from "@/lib/server/cohorts/read-cohort";
import { isUpload, readJson, readUpload } from "@/lib/server/http/body";
import { answerWith } from "@/lib/server/http/long-work";
import { created } from "@/lib/server/http/responses";
import { route } from "@/lib/server/http/route";
import { isLongUpload } from "@/lib/server/jobs/is-long";
import { inThread } from "@/lib/server/threads/in-thread";

export const GET = route("view", ({ actor, query }) => listCohorts(actor, query));

export const POST = route("plan", async ({ actor, request }) => {
  if (!isUpload(request))
    return created(await inThread("createCohort", [actor, await readJson(request, LIMITS.fileBytes)]));
  const upload = await readUpload(request);
  return answerWith(request, "importCohort", [actor, upload], isLongUpload(upload));
});
