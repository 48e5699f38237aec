import { revokeToken } from "@/lib/server/auth/tokens";
import { route } from "@/lib/server/http/route";

export const DELETE = route("view", ({ actor, id }) => revokeToken(actor, id));
