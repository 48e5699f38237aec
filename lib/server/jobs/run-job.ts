import { parentPort } from "node:worker_threads";
import { progressChannel } from "../../progress";
import { ACTOR_FIELDS } from "../auth/sessions";
import { unscopedDatabase } from "../database/client";
import { problemOf, Refusal } from "../problems";
import { currentJob, type Claim } from "./current-job";
import { endJob, loadJob } from "./job-store";
import type { JobTask } from "./job-tasks";

/** Runs in a worker thread, as the user who asked and with the role that they have now. */
export async function runJob(claim: Claim, run: (task: JobTask, args: unknown[]) => Promise<object>): Promise<void> {
  const job = await loadJob(claim);
  if (!job) return;
  const relay = (progress: unknown) => parentPort?.postMessage({ jobId: claim.id, progress });
  progressChannel.subscribe(relay);
  try {
    const actor = await unscopedDatabase().user.findUnique({
      where: { id: job.userId, isActive: true },
      select: ACTOR_FIELDS,
    });
    if (!actor) throw new Refusal(403, "The account that asked for this has been deactivated.");
    await endJob(claim, "done", await currentJob.run(claim, () => run(job.task, [actor, ...job.args])));
  } catch (error) {
    const problem = problemOf(error);
    // Losing the database is no fault of the job's, which is taken up again when it is back.
    if (problem.status === 503) throw error;
    await endJob(claim, "failed", problem);
  } finally {
    progressChannel.unsubscribe(relay);
  }
}
