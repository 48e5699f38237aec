import { answerWith } from "@/lib/server/http/long-work";
import { route } from "@/lib/server/http/route";
import { isLongAuditLog } from "@/lib/server/jobs/is-long";

export const GET = route("administer", async ({ actor, query, request }) =>
  answerWith(request, "downloadAuditLog", [actor, query], await isLongAuditLog(actor, query)),
);
