import { readJson } from "@/lib/server/http/body";
import { route } from "@/lib/server/http/route";
import { deleteAssay, saveAssay } from "@/lib/server/settings/assays";

export const PUT = route("administer", async ({ actor, id, request }) => saveAssay(actor, await readJson(request), id));

export const DELETE = route("administer", ({ actor, id }) => deleteAssay(actor, id));
