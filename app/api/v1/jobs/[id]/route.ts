import { route } from "@/lib/server/http/route";
import { cancelJob, getJob } from "@/lib/server/jobs/read-job";

export const GET = route("view", ({ actor, id }) => getJob(actor, id));

export const DELETE = route("view", ({ actor, id }) => cancelJob(actor, id));
