import { LIMITS } from "@/lib/limits";
import { readBody } from "@/lib/server/http/body";
import { jsonText } from "@/lib/server/http/responses";
import { route } from "@/lib/server/http/route";
import { inThread } from "@/lib/server/threads/in-thread";

export const POST = route("view", async ({ actor, request }) =>
  jsonText(await inThread("solveRequest", [actor, await readBody(request, LIMITS.requestBytes)], request.signal)),
);
