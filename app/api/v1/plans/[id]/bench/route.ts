import { readJson } from "@/lib/server/http/body";
import { route } from "@/lib/server/http/route";
import { saveBench } from "@/lib/server/lab/save-bench";

export const PUT = route("lab", async ({ actor, id, request }) => saveBench(actor, id, await readJson(request)));
