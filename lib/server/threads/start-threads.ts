import { availableParallelism } from "node:os";
import { SHARE_ENV } from "node:worker_threads";
import { Piscina } from "piscina";
import { inPackage } from "../../package-root";
import { logFailure } from "../log";
import { sharedThreads, type TaskCall, type TaskOutcome } from "./in-thread";

/** Even on one core, a few long solves must leave a thread for the quick ones. */
const FEWEST_AT_ONCE = 6;
const MOST_AT_ONCE = 16;

/** Returns the function that stops them. */
export function startThreads(): () => Promise<void> {
  const threads = new Piscina<TaskCall, TaskOutcome>({
    filename: inPackage("dist", "task-thread.js"),
    minThreads: 1,
    maxThreads: Math.min(MOST_AT_ONCE, Math.max(FEWEST_AT_ONCE, availableParallelism())),
    idleTimeout: 300_000,
    // Between tasks a thread must still tend its database connections.
    atomics: "disabled",
    env: SHARE_ENV,
    execArgv: [],
  });
  threads.on("error", logFailure);
  sharedThreads.poolplanThreads = threads;
  return () => threads.destroy();
}
