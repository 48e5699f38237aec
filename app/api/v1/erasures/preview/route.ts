import { readJson } from "@/lib/server/http/body";
import { route } from "@/lib/server/http/route";
import { findPerson } from "@/lib/server/privacy/erase-person";

export const POST = route("administer", async ({ actor, request }) => findPerson(actor, await readJson(request)));
