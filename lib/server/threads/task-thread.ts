import { constants, getPriority, setPriority } from "node:os";
import { problemOf } from "../problems";
import type { TaskCall, TaskOutcome } from "./in-thread";
import { runTask } from "./tasks";

// Heavy work gives way to pages. Elsewhere than on Linux this would slow the whole process, and not just this thread.
if (process.platform === "linux") setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));

export default async function answer({ name, args }: TaskCall): Promise<TaskOutcome> {
  try {
    return { value: await runTask(name, args) };
  } catch (error) {
    // An error loses its class on the way between threads.
    return { problem: problemOf(error) };
  }
}
