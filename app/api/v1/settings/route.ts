import { route } from "@/lib/server/http/route";
import { getSettings } from "@/lib/server/settings/organisation";

export const GET = route("view", ({ actor }) => getSettings(actor));
