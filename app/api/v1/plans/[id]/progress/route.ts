import { answerWith } from "@/lib/server/http/long-work";
import { route } from "@/lib/server/http/route";
import { isLongPlan } from "@/lib/server/jobs/is-long";

export const GET = route("view", async ({ actor, id, query, request }) =>
  answerWith(request, "getProgress", [actor, id, query], await isLongPlan(actor, id)),
);
