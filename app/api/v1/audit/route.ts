import { route } from "@/lib/server/http/route";
import { listAuditEvents } from "@/lib/server/privacy/audit-log";

export const GET = route("administer", ({ actor, query }) => listAuditEvents(actor, query));
