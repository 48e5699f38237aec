import { readJson } from "@/lib/server/http/body";
import { route } from "@/lib/server/http/route";
import { adoptRisks } from "@/lib/server/settings/organisation";

export const PUT = route("plan", async ({ actor, request }) => adoptRisks(actor, await readJson(request)));
