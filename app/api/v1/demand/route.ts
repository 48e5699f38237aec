import { route } from "@/lib/server/http/route";
import { demandOverTime } from "@/lib/server/plans/demand";

export const GET = route("view", ({ actor }) => demandOverTime(actor));
