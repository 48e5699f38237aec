import { answerWith } from "@/lib/server/http/long-work";
import { route } from "@/lib/server/http/route";
import { isLongPlan } from "@/lib/server/jobs/is-long";

export const GET = route("lab", async ({ actor, id, query, request }) =>
  answerWith(request, "getLabView", [actor, id, query], await isLongPlan(actor, id)),
);
