import { readJson } from "@/lib/server/http/body";
import { created } from "@/lib/server/http/responses";
import { openRoute } from "@/lib/server/http/route";
import { createFirstUser } from "@/lib/server/users/first-user";

export const POST = openRoute(async ({ request }) => created(await createFirstUser(await readJson(request))));
