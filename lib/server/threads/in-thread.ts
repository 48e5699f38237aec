import { Refusal, type Problem } from "../problems";
import type { TaskArguments, TaskName, TaskResult } from "./tasks";
import type { ThreadPool } from "./thread-pool";

export interface TaskCall {
  name: TaskName;
  args: unknown[];
}

export type TaskOutcome = { value: unknown } | { problem: Problem };

const LONGEST_QUEUE = 500;

/** The command that starts the server makes the pool, and Next's separately bundled code finds it here. */
export const sharedThreads = globalThis as { poolplanThreads?: ThreadPool };

/** Aborting `signal` ends the thread, which rolls back any transaction that it had open. */
export async function inThread<Name extends TaskName>(
  name: Name,
  args: TaskArguments<Name>,
  signal?: AbortSignal,
): Promise<TaskResult<Name>> {
  const threads = sharedThreads.poolplanThreads;
  if (!threads) throw new Error('There are no worker threads. Start the app with "poolplan serve".');
  if (threads.waiting >= LONGEST_QUEUE)
    throw new Refusal(429, "The server has too much work waiting. Try again in a moment.");
  const outcome = await threads.run({ name, args }, signal).catch((error: unknown) => {
    // Copying the arguments to the thread is what overflows the stack.
    if (error instanceof RangeError) throw new Refusal(422, "The JSON is nested too deeply.");
    throw signal?.aborted ? new Refusal(409, "The work was cancelled.") : error;
  });
  if ("problem" in outcome) throw Refusal.of(outcome.problem);
  return outcome.value as TaskResult<Name>;
}
