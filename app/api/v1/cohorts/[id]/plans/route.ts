import { readJson } from "@/lib/server/http/body";
import { answerWith } from "@/lib/server/http/long-work";
import { route } from "@/lib/server/http/route";
import { isLongCohort, isLongSearch } from "@/lib/server/jobs/is-long";

export const POST = route("plan", async ({ actor, id, request }) => {
  const input = await readJson(request);
  return answerWith(request, "makePlan", [actor, id, input], isLongSearch(input) || (await isLongCohort(actor, id)));
});
