import type { Assumptions } from "../cohort/assumptions";
import type { Person } from "../cohort/person";
import { placePeople, type Placement } from "../cohort/placement";
import type { Group } from "../planning/plan";
import type { Bench } from "./plates";
import type { Entry } from "./results";
import { statusOf, type Status } from "./status";

export interface PlanPerson extends Person, Placement {
  /** Their place in the plan's list, from 0. Results refer to it, so they outlast the erasure of an ID. */
  position: number;
  /** From 1 where the plan is split between labs, and otherwise 0. */
  lab: number;
  status: Status;
}

/** A well that was set aside for a person's test. It is never moved or reused, so a printed worksheet stays true. */
export interface Retest {
  position: number;
  attempt: number;
  lab: number;
  /** From 0, within its lab. */
  number: number;
}

/** A plan on its way through the lab. `people[i]` has position i. */
export interface Run {
  assumptions: Assumptions;
  bench: Bench;
  people: PlanPerson[];
  /** The results that stand. Those that were corrected are left out. */
  entries: Entry[];
  retests: Retest[];
}

export function peopleBeforeResults(people: readonly Person[], groups: readonly Group[]): PlanPerson[] {
  return placePeople(people, groups).map(({ action, pool }, position) => {
    // Field by field, which for half a million people is several times faster than spreading.
    const { id, name, risk, harm, mustTest, neverPool, symptomatic, household, site, barcode, occupation } =
      people[position]!;
    const status = statusOf(action, undefined, []);
    return {
      id,
      name,
      risk,
      harm,
      mustTest,
      neverPool,
      symptomatic,
      household,
      site,
      barcode,
      occupation,
      action,
      pool,
      position,
      lab: 0,
      status,
    };
  });
}
