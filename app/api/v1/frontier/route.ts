import { LIMITS } from "@/lib/limits";
import { readBody } from "@/lib/server/http/body";
import { route } from "@/lib/server/http/route";
import { inThread } from "@/lib/server/threads/in-thread";

export const POST = route("view", async ({ actor, request, query }) =>
  inThread("frontierOfRequest", [actor, await readBody(request, LIMITS.requestBytes), query], request.signal),
);
