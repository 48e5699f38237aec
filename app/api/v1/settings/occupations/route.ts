import { readJson } from "@/lib/server/http/body";
import { route } from "@/lib/server/http/route";
import { saveOccupations } from "@/lib/server/settings/organisation";

export const PUT = route("administer", async ({ actor, request }) => saveOccupations(actor, await readJson(request)));
