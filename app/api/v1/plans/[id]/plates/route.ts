import { route } from "@/lib/server/http/route";
import { inThread } from "@/lib/server/threads/in-thread";

export const GET = route("lab", ({ actor, id, query }) => inThread("getLabView", [actor, id, query]));
