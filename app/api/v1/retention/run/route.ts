import { answerWith } from "@/lib/server/http/long-work";
import { route } from "@/lib/server/http/route";

export const POST = route("administer", ({ actor, request }) => answerWith(request, "eraseExpired", [actor], true));
