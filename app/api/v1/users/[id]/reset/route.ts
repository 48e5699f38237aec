import { route } from "@/lib/server/http/route";
import { resetPassword } from "@/lib/server/users/manage-users";

export const POST = route("administer", ({ actor, id }) => resetPassword(actor, id));
