import { checkHealth } from "@/lib/server/database/health";
import { openRoute } from "@/lib/server/http/route";

export const GET = openRoute(checkHealth);
