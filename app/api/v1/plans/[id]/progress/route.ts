import { route } from "@/lib/server/http/route";
import { inThread } from "@/lib/server/threads/in-thread";

export const GET = route("view", ({ actor, id, query }) => inThread("getProgress", [actor, id, query]));
