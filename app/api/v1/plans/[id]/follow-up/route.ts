import { answerWith } from "@/lib/server/http/long-work";
import { route } from "@/lib/server/http/route";
import { isLongPlan } from "@/lib/server/jobs/is-long";

export const POST = route("plan", async ({ actor, id, request }) =>
  answerWith(request, "createFollowUpCohort", [actor, id], await isLongPlan(actor, id)),
);
