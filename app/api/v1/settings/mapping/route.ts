import { route } from "@/lib/server/http/route";
import { forgetMapping } from "@/lib/server/settings/organisation";

export const DELETE = route("plan", ({ actor }) => forgetMapping(actor));
