import { readJson } from "@/lib/server/http/body";
import { created } from "@/lib/server/http/responses";
import { route } from "@/lib/server/http/route";
import { listScenarios } from "@/lib/server/scenarios/read-scenario";
import { inThread } from "@/lib/server/threads/in-thread";

export const GET = route("view", ({ actor, id, query }) => listScenarios(actor, id, query));

export const POST = route("plan", async ({ actor, id, request }) =>
  created(await inThread("createScenario", [actor, id, await readJson(request)])),
);
