import { readJson } from "@/lib/server/http/body";
import { route } from "@/lib/server/http/route";
import { inThread } from "@/lib/server/threads/in-thread";

export const POST = route("view", async ({ actor, id, request }) =>
  inThread("whatIfForCohort", [actor, id, await readJson(request)], request.signal),
);
