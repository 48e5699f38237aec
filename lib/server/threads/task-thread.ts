import { problemOf } from "../problems";
import type { TaskCall, TaskOutcome } from "./in-thread";
import { runTask } from "./tasks";

export default async function answer({ name, args }: TaskCall): Promise<TaskOutcome> {
  try {
    return { value: await runTask(name, args) };
  } catch (error) {
    // An error loses its class on the way between threads.
    return { problem: problemOf(error) };
  }
}
