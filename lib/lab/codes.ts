import { parsePoolLabel } from "./pool-label";
import type { Target } from "./results";
import type { PlanPerson } from "./run";

/** What fits a label as Code 128 at a width that scanners read. */
const PRINTABLE = /^[ -~]{1,20}$/;

const standInFor = ({ position }: PlanPerson) => `SPEC${String(position + 1).padStart(6, "0")}`;

/** What a scanned or typed code stands for: a pool's label, or a person's barcode, ID or stand-in code. */
export class Codes {
  private readonly people = new Map<string, PlanPerson[]>();
  private readonly pools = new Set<number>();

  constructor(people: readonly PlanPerson[]) {
    for (const person of people) {
      if (person.pool !== null) this.pools.add(person.pool);
      for (const code of new Set([person.id, person.barcode, standInFor(person)])) {
        if (code !== "") this.people.set(code, [...(this.people.get(code) ?? []), person]);
      }
    }
  }

  poolCalled(label: string): number | undefined {
    const pool = parsePoolLabel(label);
    return pool !== undefined && this.pools.has(pool) ? pool : undefined;
  }

  personWithId(id: string): PlanPerson | undefined {
    return this.people.get(id)?.find((person) => person.id === id);
  }

  /** More than one where the code is ambiguous. */
  targetsOf(code: string): Target[] {
    // "P7" may well be somebody's ID, so only a label written in full counts as a pool's.
    const pool = /^p\d{4,}$/i.test(code) ? this.poolCalled(code) : undefined;
    const people = (this.people.get(code) ?? []).map(({ position }) => ({ pool: null, position }));
    return pool === undefined ? people : [{ pool, position: null }, ...people];
  }

  /** The person's barcode or else their ID, unless that could not be printed or could be taken for another's. */
  labelCodeOf(person: PlanPerson): string {
    const own = person.barcode || person.id;
    return PRINTABLE.test(own) && this.targetsOf(own).length === 1 ? own : standInFor(person);
  }
}
