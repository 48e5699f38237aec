import { readJson } from "@/lib/server/http/body";
import { created } from "@/lib/server/http/responses";
import { route } from "@/lib/server/http/route";
import { saveAssay } from "@/lib/server/settings/assays";

export const POST = route("administer", async ({ actor, request }) =>
  created(await saveAssay(actor, await readJson(request))),
);
