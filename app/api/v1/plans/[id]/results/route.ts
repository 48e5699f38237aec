import { LIMITS } from "@/lib/limits";
import { isUpload, readJson, readUpload } from "@/lib/server/http/body";
import { route } from "@/lib/server/http/route";
import { listResults } from "@/lib/server/lab/result-history";
import { inThread } from "@/lib/server/threads/in-thread";

export const GET = route("lab", ({ actor, id, query }) => listResults(actor, id, query));

export const POST = route("lab", async ({ actor, id, request }) =>
  isUpload(request)
    ? inThread("recordResultFile", [actor, id, await readUpload(request)])
    : inThread("recordResults", [actor, id, await readJson(request, LIMITS.fileBytes)]),
);
