import type { Permission } from "../../roles";
import type { TaskName } from "../threads/tasks";

/** The tasks that can run as jobs: who may fetch each one's answer, and its status on success. */
export const JOB_TASKS = {
  copyCohort: { permission: "plan", status: 201 },
  createScenario: { permission: "plan", status: 201 },
  downloadPlan: { permission: "lab", status: 200 },
  eraseExpired: { permission: "administer", status: 200 },
  importCohort: { permission: "plan", status: 201 },
  makePlan: { permission: "plan", status: 201 },
  mergeFile: { permission: "plan", status: 200 },
  remakePlan: { permission: "plan", status: 201 },
  replaceScenario: { permission: "plan", status: 200 },
} as const satisfies Partial<Record<TaskName, { permission: Permission; status: number }>>;

export type JobTask = keyof typeof JOB_TASKS;
