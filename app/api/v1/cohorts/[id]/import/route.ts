import { readUpload } from "@/lib/server/http/body";
import { route } from "@/lib/server/http/route";
import { inThread } from "@/lib/server/threads/in-thread";

export const POST = route("plan", async ({ actor, id, request }) =>
  inThread("mergeFile", [actor, id, await readUpload(request)]),
);
