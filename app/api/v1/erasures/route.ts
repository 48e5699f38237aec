import { readJson } from "@/lib/server/http/body";
import { route } from "@/lib/server/http/route";
import { erasePerson } from "@/lib/server/privacy/erase-person";

export const POST = route("administer", async ({ actor, request }) => erasePerson(actor, await readJson(request)));
