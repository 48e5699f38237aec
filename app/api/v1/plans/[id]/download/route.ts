import { attachment } from "@/lib/server/http/responses";
import { route } from "@/lib/server/http/route";
import { inThread } from "@/lib/server/threads/in-thread";

export const GET = route("lab", async ({ actor, id, query }) =>
  attachment(await inThread("downloadPlan", [actor, id, query])),
);
