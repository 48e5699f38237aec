import { readJson } from "@/lib/server/http/body";
import { answerWith } from "@/lib/server/http/long-work";
import { route } from "@/lib/server/http/route";
import { isLongPlan } from "@/lib/server/jobs/is-long";

export const PUT = route("plan", async ({ actor, id, request }) =>
  answerWith(request, "splitPlan", [actor, id, await readJson(request)], await isLongPlan(actor, id)),
);

export const DELETE = route("plan", async ({ actor, id, request }) =>
  answerWith(request, "joinPlan", [actor, id], await isLongPlan(actor, id)),
);
