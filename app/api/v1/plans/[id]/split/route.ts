import { readJson } from "@/lib/server/http/body";
import { route } from "@/lib/server/http/route";
import { inThread } from "@/lib/server/threads/in-thread";

export const PUT = route("plan", async ({ actor, id, request }) =>
  inThread("splitPlan", [actor, id, await readJson(request)]),
);

export const DELETE = route("plan", ({ actor, id }) => inThread("joinPlan", [actor, id]));
