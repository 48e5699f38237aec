import type { Permission } from "../../roles";
import type { TaskName } from "../threads/tasks";

export interface JobTerms {
  /** Who may fetch the answer. */
  permission: Permission;
  status?: 201 | 204;
  /** It changes nothing, so it is stopped when its caller goes away. */
  isReading?: true;
  /** Its answer must not outlive an erasure. */
  mayNamePeople?: true;
}

const ANALYSES = { permission: "view", isReading: true } as const;
const CREATES = { permission: "plan", status: 201 } as const;
const ENTERS_RESULTS = { permission: "lab", mayNamePeople: true } as const;

const TERMS = {
  changeCohort: { permission: "plan" },
  copyCohort: CREATES,
  createCohort: CREATES,
  createFollowUpCohort: CREATES,
  createScenario: CREATES,
  downloadAuditLog: { permission: "administer", isReading: true },
  downloadPlan: { permission: "lab", isReading: true, mayNamePeople: true },
  eraseExpired: { permission: "administer" },
  frontierOfPlan: ANALYSES,
  frontierOfRequest: ANALYSES,
  getLabView: { permission: "lab", isReading: true, mayNamePeople: true },
  getProgress: ANALYSES,
  importCohort: CREATES,
  joinPlan: { permission: "plan", status: 204 },
  learnRisks: ANALYSES,
  makePlan: CREATES,
  mergeFile: { permission: "plan" },
  previewImport: { permission: "plan", isReading: true, mayNamePeople: true },
  recordResultFile: ENTERS_RESULTS,
  recordResults: ENTERS_RESULTS,
  remakePlan: CREATES,
  replaceScenario: { permission: "plan" },
  robustnessOfPlan: ANALYSES,
  solveRequest: { ...ANALYSES, mayNamePeople: true },
  splitPlan: { permission: "plan" },
  whatIfForCohort: ANALYSES,
  whatIfForPlan: ANALYSES,
} satisfies Partial<Record<TaskName, JobTerms>>;

export type JobTask = keyof typeof TERMS;

/** The tasks that can run as jobs. Those that change anything end with `commit`. */
export const JOB_TASKS: Record<JobTask, JobTerms> = TERMS;
