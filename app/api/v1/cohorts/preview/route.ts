import { readUpload } from "@/lib/server/http/body";
import { answerWith } from "@/lib/server/http/long-work";
import { route } from "@/lib/server/http/route";
import { isLongPreview } from "@/lib/server/jobs/is-long";

export const POST = route("plan", async ({ actor, request }) => {
  const upload = await readUpload(request);
  return answerWith(request, "previewImport", [actor, upload], await isLongPreview(actor, upload));
});
