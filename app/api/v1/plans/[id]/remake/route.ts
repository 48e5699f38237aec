import { readJson } from "@/lib/server/http/body";
import { answerWith } from "@/lib/server/http/long-work";
import { route } from "@/lib/server/http/route";
import { isLongRemake } from "@/lib/server/jobs/is-long";

export const POST = route("plan", async ({ actor, id, request }) => {
  const input = await readJson(request);
  return answerWith(request, "remakePlan", [actor, id, input], await isLongRemake(actor, id, input));
});
