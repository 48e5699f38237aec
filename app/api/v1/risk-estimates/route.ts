import { answerWith } from "@/lib/server/http/long-work";
import { route } from "@/lib/server/http/route";
import { isLongEstimate } from "@/lib/server/jobs/is-long";

export const GET = route("view", async ({ actor, query, request }) =>
  answerWith(request, "learnRisks", [actor, query], await isLongEstimate(actor, query)),
);
