import { readJson } from "@/lib/server/http/body";
import { route } from "@/lib/server/http/route";
import { previewRetention, saveRetention } from "@/lib/server/privacy/retention";

export const GET = route("administer", ({ actor, query }) => previewRetention(actor, query));

export const PUT = route("administer", async ({ actor, request }) => saveRetention(actor, await readJson(request)));
