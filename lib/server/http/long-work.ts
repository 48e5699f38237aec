import { setTimeout as sleep } from "node:timers/promises";
import type { Actor } from "../access";
import { isDatabaseAway } from "../database/errors";
import { JOB_TASKS, type JobTask } from "../jobs/job-tasks";
import { cancelJob, getJob, getJobResult, type JobStatus } from "../jobs/read-job";
import { sharedQueue } from "../jobs/shared-queue";
import { logUnlessDatabaseAway } from "../log";
import { Refusal } from "../problems";
import { inThread } from "../threads/in-thread";
import type { TaskArguments } from "../threads/tasks";
import { fileResponse, type FileAnswer } from "./responses";

const POLL_MS = 100;
/** How long a waiting caller is held while the database is away. */
const OUTAGE_PATIENCE_MS = 30_000;

/**
 * Long work goes through the queue, and the caller gets the usual answer when it is done. `Prefer: respond-async`
 * asks for a 202 at once, and with `wait=N` for one only if long work takes over N seconds (RFC 7240).
 */
export async function answerWith<Task extends JobTask>(
  request: Request,
  task: Task,
  args: TaskArguments<Task>,
  isLong: boolean,
): Promise<Response> {
  const waitSeconds = secondsToWait(request);
  const { isReading } = JOB_TASKS[task];
  if (!isLong && waitSeconds > 0)
    return responseFor(task, await inThread(task, args, isReading ? request.signal : undefined));

  const [actor, ...rest] = args as [Actor, ...unknown[]];
  const id = await inThread("storeJob", [actor, task, rest]);
  // A job whose message is lost is sent again by the workers.
  await sharedQueue.poolplanQueue?.send(id).catch(logUnlessDatabaseAway);
  const job = await waitFor(actor, id, Date.now() + 1000 * waitSeconds, request.signal);
  if (isReading && request.signal.aborted) await cancelJob(actor, id);
  if (job.isOver && waitSeconds > 0) return jobResponse(actor, id);
  return Response.json(job, { status: 202, headers: { location: job.url, "preference-applied": "respond-async" } });
}

export function acceptsJob(request: Request): boolean {
  return secondsToWait(request) < Infinity;
}

function secondsToWait({ headers }: Request): number {
  const prefer = headers.get("prefer") ?? "";
  return /\brespond-async\b/i.test(prefer) ? Number(/\bwait\s*=\s*(\d+)/i.exec(prefer)?.[1] ?? 0) : Infinity;
}

export async function jobResponse(actor: Actor, id: string): Promise<Response> {
  const { task, result } = await getJobResult(actor, id);
  return responseFor(task, isFile(result) ? { ...result, bytes: await inThread("loadJobFile", [actor, id]) } : result);
}

function isFile(answer: object): answer is FileAnswer {
  return "contentType" in answer;
}

function responseFor(task: JobTask, answer: object): Response {
  const { status } = JOB_TASKS[task];
  if (status === 204) return new Response(null, { status });
  return isFile(answer) ? fileResponse(answer) : Response.json(answer, { status });
}

async function waitFor(actor: Actor, id: string, deadline: number, signal: AbortSignal): Promise<JobStatus> {
  for (let lastHeard = Date.now(); ; await sleep(POLL_MS)) {
    try {
      const job = await getJob(actor, id);
      if (job.isOver || Date.now() >= deadline || signal.aborted) return job;
      lastHeard = Date.now();
    } catch (error) {
      if (!isDatabaseAway(error)) throw error;
      if (Date.now() - lastHeard < OUTAGE_PATIENCE_MS) continue;
      throw new Refusal(
        503,
        `The database is not answering. This work is queued, and goes on when it is back: see /api/v1/jobs/${id}.`,
      );
    }
  }
}
