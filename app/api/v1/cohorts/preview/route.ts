import { readUpload } from "@/lib/server/http/body";
import { route } from "@/lib/server/http/route";
import { inThread } from "@/lib/server/threads/in-thread";

export const POST = route("plan", async ({ actor, request }) =>
  inThread("previewImport", [actor, await readUpload(request)], request.signal),
);
