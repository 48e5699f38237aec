import { readUpload } from "@/lib/server/http/body";
import { answerWith } from "@/lib/server/http/long-work";
import { route } from "@/lib/server/http/route";
import { isLongCohort, isLongFile } from "@/lib/server/jobs/is-long";

export const POST = route("plan", async ({ actor, id, request }) => {
  const isLong = await isLongCohort(actor, id);
  const upload = await readUpload(request);
  return answerWith(request, "mergeFile", [actor, id, upload], isLong || isLongFile(upload.file));
});
