import { created } from "@/lib/server/http/responses";
import { route } from "@/lib/server/http/route";
import { inThread } from "@/lib/server/threads/in-thread";

export const POST = route("plan", async ({ actor, id }) =>
  created(await inThread("createFollowUpCohort", [actor, id])),
);
