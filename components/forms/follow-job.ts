import type { JobStatus } from "@/lib/server/jobs/read-job";
import { exchange, jsonIn, type CallOptions } from "./exchange";

const POLL_MS = 400;

/** Shows a job's progress until it ends, and resolves to its answer. It rides out a restart of the server. */
export async function followJob(accepted: JobStatus, { signal, onProgress }: CallOptions): Promise<XMLHttpRequest> {
  for (let job = accepted; !job.isOver;) {
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    // A job that has just ended is past cancelling, and its answer is given as usual.
    const response = await exchange(signal?.aborted ? "DELETE" : "GET", job.url, undefined, {});
    if (response.status === 0 || response.status > 500) onProgress?.({ stage: "Waiting for the server" });
    else if (response.status !== 200) return response;
    else {
      job = (await jsonIn(response)) as JobStatus;
      onProgress?.({ stage: job.stage, done: job.done ?? undefined, canCancel: true });
    }
    if (job.state === "cancelled") signal?.throwIfAborted();
  }
  return exchange("GET", accepted.resultUrl, undefined, {});
}
