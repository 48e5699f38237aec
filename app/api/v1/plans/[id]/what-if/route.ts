import { readJson } from "@/lib/server/http/body";
import { answerWith } from "@/lib/server/http/long-work";
import { route } from "@/lib/server/http/route";
import { isLongAnalysis, isLongSearch } from "@/lib/server/jobs/is-long";

export const POST = route("view", async ({ actor, id, request }) => {
  const input = await readJson(request);
  return answerWith(
    request,
    "whatIfForPlan",
    [actor, id, input],
    isLongSearch(input) || (await isLongAnalysis(actor, id)),
  );
});
