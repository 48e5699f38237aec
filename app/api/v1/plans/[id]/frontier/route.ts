import { route } from "@/lib/server/http/route";
import { inThread } from "@/lib/server/threads/in-thread";

export const GET = route("view", ({ actor, id, query, request }) =>
  inThread("frontierOfPlan", [actor, id, query], request.signal),
);
