import { problemOf } from "../problems";
import type { TaskCall, TaskOutcome } from "./in-thread";
import { TASKS } from "./tasks";

export default async function runTask({ name, args }: TaskCall): Promise<TaskOutcome> {
  try {
    return { value: await (TASKS[name] as (...args: unknown[]) => unknown)(...args) };
  } catch (error) {
    // An error loses its class on the way between threads.
    return { problem: problemOf(error) };
  }
}
