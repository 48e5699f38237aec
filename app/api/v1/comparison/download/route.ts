import { fileResponse } from "@/lib/server/http/responses";
import { route } from "@/lib/server/http/route";
import { inThread } from "@/lib/server/threads/in-thread";

export const GET = route("view", async ({ actor, query }) =>
  fileResponse(await inThread("downloadComparison", [actor, query])),
);
