import type { Assay } from "../assay";
import { assess, type AssessedGroup } from "../figures";
import type { PersonType } from "../request";
import { cutEvery, untestedIn, type Layout } from "./layout";
import type { Batch, Kind } from "./problem";

type Share = readonly [type: PersonType, count: number];

/** A layout in the caller's own types: the pools, largest first, then one individual and one untested group. */
export function groupsOf({ blocks }: Layout, everybody: readonly Batch[], assay: Assay): AssessedGroup[] {
  const take = dealer();
  const pools: AssessedGroup[] = [];
  const singles = { individual: [] as Share[], untested: [] as Share[] };

  for (const { option, members, repeat } of blocks) {
    const [kind, count] = members[0]!;
    if (option.size === 1) {
      for (const share of take(kind, repeat)) singles.individual.push(share);
    } else if (members.length === 1) {
      for (const pool of cutEvery(count, take(kind, count * repeat)))
        pools.push(assess("pool", pool.members, pool.repeat, assay));
    } else {
      for (let copy = 0; copy < repeat; copy++)
        pools.push(
          assess(
            "pool",
            members.flatMap((batch) => take(...batch)),
            1,
            assay,
          ),
        );
    }
  }

  for (const batch of untestedIn(blocks, everybody)) for (const share of take(...batch)) singles.untested.push(share);

  pools.sort((a, b) => b.outcome.size - a.outcome.size);
  const rest = (["individual", "untested"] as const).map((action) => assess(action, singles[action], 1, assay));
  return [...pools, ...rest.filter(({ members }) => members.length > 0)];
}

/** Returns a function that hands out a kind's people, type by type. */
function dealer() {
  const cursors = new Map<Kind, { type: number; dealt: number }>();
  return function take(kind: Kind, people: number): Share[] {
    if (kind.types.length === 1) return [[kind.types[0]!, people]];
    const cursor = cursors.get(kind) ?? { type: 0, dealt: 0 };
    cursors.set(kind, cursor);
    const shares: Share[] = [];
    while (people > 0) {
      const type = kind.types[cursor.type]!;
      const count = Math.min(people, type.count - cursor.dealt);
      shares.push([type, count]);
      people -= count;
      cursor.dealt = (cursor.dealt + count) % type.count;
      if (cursor.dealt === 0) cursor.type++;
    }
    return shares;
  };
}
