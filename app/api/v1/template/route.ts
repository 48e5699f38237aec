import { fileResponse } from "@/lib/server/http/responses";
import { route } from "@/lib/server/http/route";
import { inThread } from "@/lib/server/threads/in-thread";

export const GET = route("view", async ({ query }) => fileResponse(await inThread("templateDownload", [query])));
