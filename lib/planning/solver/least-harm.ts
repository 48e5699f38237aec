import { beamSearch } from "./beam/search";
import { splitOffCore } from "./core";
import { cutIntoGroups, layoutOf, placementsOf, type Layout } from "./layout";
import { headCount, type Problem } from "./problem";
import { relax } from "./relaxation";
import { gapBetween, isPast, worthBeating, type Stop } from "./stop";

export interface LeastHarm {
  layout: Layout;
  bound: number;
  worthOfOneMoreTest: number;
}

export function leastHarm(problem: Problem, start: Layout, { gap, deadline }: Stop, rounds = Infinity): LeastHarm {
  const relaxed = relax(problem, deadline);
  const { prices } = relaxed;
  const people = headCount(problem.batches);
  let { bound } = relaxed;
  let best = start;
  let draft: Layout["blocks"] = cutIntoGroups(relaxed.placements);
  const isProven = () => bound <= best.harmAverted || gapBetween(best.harmAverted, bound) <= gap;

  for (let round = 0; round < rounds && (round === 0 || (!isProven() && !isPast(deadline))); round++) {
    const width = Math.min(2 ** 16, 4 * 3 ** round);
    const { bulk, core } = splitOffCore(problem, draft, prices, 1 + round);
    const floor = worthBeating(best.harmAverted, 0) - bulk.harmAverted;
    const { placements } = beamSearch(core, { prices, floor, width, deadline: round === 0 ? Infinity : deadline });
    if (placements) {
      best = layoutOf(cutIntoGroups([...placementsOf(bulk.blocks), ...placements]));
      draft = best.blocks;
    }
    if (isProven() || people > 1000 * 2 ** round) continue;

    const whole = beamSearch(problem, { prices, floor: worthBeating(best.harmAverted, gap), width: width * 2, deadline });
    bound = Math.min(bound, whole.bound);
    if (whole.placements) {
      best = layoutOf(cutIntoGroups(whole.placements));
      draft = best.blocks;
    }
  }
  return { layout: best, bound: Math.max(bound, best.harmAverted), worthOfOneMoreTest: prices.perTest };
}
