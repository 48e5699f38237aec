import { readJson } from "@/lib/server/http/body";
import { answerWith } from "@/lib/server/http/long-work";
import { route } from "@/lib/server/http/route";
import { isLongCohort } from "@/lib/server/jobs/is-long";

export const POST = route("plan", async ({ actor, id, request }) =>
  answerWith(request, "makePlan", [actor, id, await readJson(request)], await isLongCohort(actor, id)),
);
