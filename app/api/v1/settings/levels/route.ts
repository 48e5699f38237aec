import { readJson } from "@/lib/server/http/body";
import { route } from "@/lib/server/http/route";
import { saveScale } from "@/lib/server/settings/organisation";

export const PUT = route("administer", async ({ actor, request }) => saveScale(actor, await readJson(request)));
