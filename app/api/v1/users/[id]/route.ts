import { readJson } from "@/lib/server/http/body";
import { route } from "@/lib/server/http/route";
import { changeUser } from "@/lib/server/users/manage-users";

export const PATCH = route("administer", async ({ actor, id, request }) =>
  changeUser(actor, id, await readJson(request)),
);
