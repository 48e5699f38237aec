import { readJson } from "@/lib/server/http/body";
import { answerWith } from "@/lib/server/http/long-work";
import { route } from "@/lib/server/http/route";
import { isLongScenario, isLongSearch } from "@/lib/server/jobs/is-long";
import { getScenario } from "@/lib/server/scenarios/read-scenario";
import { deleteScenario } from "@/lib/server/scenarios/save-scenario";

export const GET = route("view", ({ actor, id }) => getScenario(actor, id));

export const PUT = route("plan", async ({ actor, id, request }) => {
  const input = await readJson(request);
  return answerWith(
    request,
    "replaceScenario",
    [actor, id, input],
    isLongSearch(input) || (await isLongScenario(actor, id)),
  );
});

export const DELETE = route("plan", ({ actor, id }) => deleteScenario(actor, id));
