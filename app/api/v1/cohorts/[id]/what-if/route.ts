import { readJson } from "@/lib/server/http/body";
import { answerWith } from "@/lib/server/http/long-work";
import { route } from "@/lib/server/http/route";
import { isLongSearch, isLongWhatIf } from "@/lib/server/jobs/is-long";

export const POST = route("view", async ({ actor, id, request }) => {
  const input = await readJson(request);
  return answerWith(
    request,
    "whatIfForCohort",
    [actor, id, input],
    isLongSearch(input) || (await isLongWhatIf(actor, id)),
  );
});
