import { answerWith } from "@/lib/server/http/long-work";
import { route } from "@/lib/server/http/route";
import { isLongCohort } from "@/lib/server/jobs/is-long";

export const POST = route("plan", async ({ actor, id, request }) =>
  answerWith(request, "copyCohort", [actor, id], await isLongCohort(actor, id)),
);
