import { readJson } from "@/lib/server/http/body";
import { created } from "@/lib/server/http/responses";
import { route } from "@/lib/server/http/route";
import { inviteUser, listUsers } from "@/lib/server/users/manage-users";

export const GET = route("administer", ({ actor, query }) => listUsers(actor, query));

export const POST = route("administer", async ({ actor, request }) =>
  created(await inviteUser(actor, await readJson(request))),
);
