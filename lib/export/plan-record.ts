import type { Assumptions } from "../cohort/assumptions";
import type { Overview } from "../cohort/overview";
import type { PlacedPerson } from "../cohort/placement";
import type { Profile } from "../cohort/profiles";
import type { Status } from "../lab/status";
import type { Group } from "../planning/plan";

export type PlanPerson = PlacedPerson & { status: Status };

/** A plan with all that a download can need. */
export interface PlanRecord {
  name: string;
  createdAt: Date;
  isSynthetic: boolean;
  assumptions: Assumptions;
  profiles: Profile[];
  groups: Group[];
  overview: Overview;
  /** Absent where the cohort was given as counts. */
  people?: PlanPerson[];
}
