import { jobResponse } from "@/lib/server/http/long-work";
import { route } from "@/lib/server/http/route";

export const GET = route("view", ({ actor, id }) => jobResponse(actor, id));
