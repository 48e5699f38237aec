import { route } from "@/lib/server/http/route";
import { compareScenarios } from "@/lib/server/scenarios/read-scenario";

export const GET = route("view", ({ actor, query }) => compareScenarios(actor, query));
