import { groupBy } from "../collections";
import type { Action, Group } from "../planning/plan";
import type { Person } from "./person";
import { typeIdOf } from "./profiles";
import { seatInPools, type Guest } from "./seating";

export interface Placement {
  action: Action;
  /** Pools are numbered from 1, in the order of the plan's groups. */
  pool: number | null;
}

export type PlacedPerson = Person & Placement;

/**
 * Gives each person a place in the plan's groups. People of one type are interchangeable, so the plan's figures hold
 * for any choice. Where a type is split, those listed first are tested first, and a household stays together.
 */
export function placePeople<Listed extends Person>(
  people: readonly Listed[],
  groups: readonly Group[],
): (Listed & Placement)[] {
  const placed = people.map((person): Listed & Placement => ({ ...person, action: "untested", pool: null }));
  const queues = groupBy(householdsOf(placed).flat(), typeIdOf);
  const taken = new Map<string, number>();

  for (const action of ["individual", "pool", "untested"] as const) {
    for (const { members, repeat } of groups.filter(({ kind }) => kind === action)) {
      for (const [type, count] of Object.entries(members)) {
        const first = taken.get(type) ?? 0;
        const chosen = queues.get(type)?.slice(first, first + count * repeat) ?? [];
        if (chosen.length < count * repeat) throw new Error("The plan places more people than the cohort has.");
        for (const person of chosen) person.action = action;
        taken.set(type, first + chosen.length);
      }
    }
  }

  const pooled = householdsOf(placed.filter(({ action }) => action === "pool"));
  const parties = pooled.map((household) =>
    household.map((person): Guest => ({
      type: typeIdOf(person),
      site: person.site,
      seat: (pool) => (person.pool = pool),
    })),
  );
  seatInPools(parties, groups);
  return placed;
}

/** In order of first mention. Somebody with no household is one alone. */
function householdsOf<Listed extends Person>(people: readonly Listed[]): Listed[][] {
  return [...groupBy(people, (person) => person.household || person).values()];
}
