import { readJson } from "@/lib/server/http/body";
import { openRoute } from "@/lib/server/http/route";
import { joinByLink } from "@/lib/server/users/set-password";

export const POST = openRoute(async ({ request }) => joinByLink(await readJson(request)));
