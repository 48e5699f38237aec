import { readJson } from "@/lib/server/http/body";
import { route } from "@/lib/server/http/route";
import { getScenario } from "@/lib/server/scenarios/read-scenario";
import { deleteScenario } from "@/lib/server/scenarios/save-scenario";
import { inThread } from "@/lib/server/threads/in-thread";

export const GET = route("view", ({ actor, id }) => getScenario(actor, id));

export const PUT = route("plan", async ({ actor, id, request }) =>
  inThread("replaceScenario", [actor, id, await readJson(request)]),
);

export const DELETE = route("plan", ({ actor, id }) => deleteScenario(actor, id));
