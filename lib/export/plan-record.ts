import type { Overview } from "../cohort/overview";
import type { Profile } from "../cohort/profiles";
import type { Run } from "../lab/run";
import type { Split } from "../lab/split";
import type { Group } from "../planning/plan";

/** A plan with all that a download can need. */
export interface PlanRecord extends Run {
  name: string;
  createdAt: Date;
  isSynthetic: boolean;
  /** False where the cohort was given as counts, and `people` is empty. */
  isListed: boolean;
  profiles: Profile[];
  groups: Group[];
  overview: Overview;
  split: Split | null;
}
