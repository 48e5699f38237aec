import { attachment } from "@/lib/server/http/responses";
import { route } from "@/lib/server/http/route";
import { inThread } from "@/lib/server/threads/in-thread";

export const GET = route("administer", async ({ actor, query }) =>
  attachment(await inThread("downloadAuditLog", [actor, query])),
);
