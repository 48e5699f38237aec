import { currentSessionKey } from "@/lib/server/auth/next-auth";
import { readJson } from "@/lib/server/http/body";
import { route } from "@/lib/server/http/route";
import { changePassword } from "@/lib/server/users/set-password";

export const PUT = route("view", async ({ actor, request }) =>
  changePassword(actor, await readJson(request), await currentSessionKey()),
);
