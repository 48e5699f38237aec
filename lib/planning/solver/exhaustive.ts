import { range, sum } from "../../collections";
import type { Objective } from "../request";
import { groupLoad, groupValue, layoutOf, retestChanceOf, type Block, type Layout } from "./layout";
import { headCount, mayUse, shareOf, UNTESTED, type Batch, type Option, type Problem } from "./problem";
import { isPast, ROUNDING, type Stop } from "./stop";

const MOST_PEOPLE = 40;
const MOST_PATTERNS = 70_000;
/** Tens of milliseconds, unless the optimum itself was asked for. */
const STEPS_FOR_A_GAP = 1_000_000;
const STEPS_BETWEEN_CLOCK_READINGS = 4096;

/** A group that could be formed. */
interface Pattern extends Block {
  load: number;
  gain: number;
  retestChance: number;
}

/**
 * Branch and bound over whole groups, carrying the exact distribution of tests used. The chance of overrun is not a
 * sum over groups, so only this search can prove a plan best under a limit on it.
 */
export function searchExhaustively(
  objective: Objective,
  problem: Problem,
  allowed: number,
  incumbent: Layout | undefined,
  { gap, deadline }: Stop,
): { layout: Layout | undefined; isComplete: boolean } {
  const { batches, budget, minTested, maxTested } = problem;
  const gainOf = gainFor(objective, problem);
  const patterns = headCount(batches) <= MOST_PEOPLE && patternsOf(problem, gainOf);
  if (!patterns) return { layout: incumbent, isComplete: false };

  const mostGain = gainBound(problem, gainOf);
  const left = batches.map(([, count]) => count);
  const chosen: Pattern[] = [];
  let best = { layout: incumbent, gain: incumbent ? gainOf(incumbent) : -Infinity };
  let steps = 0;
  let isComplete = true;

  /** `chances[t]` is the chance of using t tests, and its last entry that of an overrun. */
  function branch(first: number, gain: number, load: number, tested: number, chances: number[]): void {
    const firstRequired = batches.findIndex(([kind], rank) => left[rank]! > 0 && (kind.mustTest || minTested > 0));
    if (firstRequired < 0 && gain > best.gain) best = { layout: layoutOf([...chosen]), gain };

    for (let index = first, leader = -1; patterns && index < patterns.length && isComplete; index++) {
      if (++steps % STEPS_BETWEEN_CLOCK_READINGS === 0)
        isComplete = !isPast(deadline) && (gap === 0 || steps < STEPS_FOR_A_GAP);
      const pattern = patterns[index]!;
      const { members, option } = pattern;
      if (members[0]![0].rank > leader) {
        // Later patterns hold nobody of an earlier kind, so those who are left of them stay untested.
        leader = members[0]![0].rank;
        if (firstRequired >= 0 && firstRequired < leader) return;
        if (gain + mostGain(left, leader, budget - load) <= best.gain + Math.abs(best.gain) * ROUNDING) return;
      }
      if (load + pattern.load > budget || tested + option.size > maxTested) continue;
      if (members.some(([kind, count]) => count > left[kind.rank]!)) continue;
      const next = withGroup(chances, option.size, pattern.retestChance);
      if (next.at(-1)! > allowed) continue;

      for (const [kind, count] of members) left[kind.rank]! -= count;
      chosen.push(pattern);
      branch(index, gain + pattern.gain, load + pattern.load, tested + option.size, next);
      chosen.pop();
      for (const [kind, count] of members) left[kind.rank]! += count;
    }
  }

  branch(
    0,
    0,
    0,
    0,
    range(0, Math.floor(budget) + 1).map((tests) => (tests === 0 ? 1 : 0)),
  );
  return { layout: best.layout, isComplete };
}

type Gain = (totals: Omit<Layout, "blocks">) => number;

/** Each objective as one linear figure to maximise. */
function gainFor(objective: Objective, { batches }: Problem): Gain {
  if (objective === "harm") return ({ harmAverted }) => harmAverted;
  if (objective === "tests") return ({ load }) => -load;
  const outweighsAllHarm = 2 * sum(batches, ([kind, count]) => kind.stake * count) || 1;
  return ({ tested, harmAverted }) => tested * outweighsAllHarm + harmAverted;
}

/** In order of their first member's rank. False where there are too many. */
function patternsOf({ batches, options }: Problem, gainOf: Gain): Pattern[] | false {
  const patterns: Pattern[] = [];
  const optionOfSize = new Map(options.map((option) => [option.size, option]));
  const largest = Math.max(...optionOfSize.keys());

  function extend(members: Batch[], size: number, from: number): void {
    const option = optionOfSize.get(size);
    if (option && members.every(([kind]) => mayUse(kind, option))) {
      const block = { option, members, repeat: 1 };
      const load = groupLoad(block);
      const gain = gainOf({ harmAverted: groupValue(block), load, tested: size });
      patterns.push({ ...block, load, gain, retestChance: retestChanceOf(block) });
    }
    for (const [kind, count] of batches.slice(from)) {
      for (let taken = 1; taken <= Math.min(count, largest - size) && patterns.length <= MOST_PATTERNS; taken++) {
        extend([...members, [kind, taken]], size + taken, kind.rank + 1);
      }
    }
  }
  extend([], 0, 0);
  return patterns.length <= MOST_PATTERNS && patterns;
}

/** The least of several Lagrangian bounds on what the people left, from one rank on, can gain. */
function gainBound({ batches, options, minTested }: Problem, gainOf: Gain) {
  const margin = ([kind]: Batch, option: Option, price: number) => {
    const load = shareOf(option, kind.risk);
    return (
      gainOf({ harmAverted: kind.stake * option.detection, load, tested: Math.min(1, option.size) }) - price * load
    );
  };
  const ways = minTested > 0 ? options : [UNTESTED, ...options];
  const dearest = Math.max(...batches.map((batch) => Math.abs(margin(batch, options[0]!, 0))));
  const prices = [0, ...range(-5, 2).map((power) => dearest * 2 ** power)].map((price) => ({
    price,
    margins: batches.map((batch) =>
      Math.max(...ways.filter((option) => mayUse(batch[0], option)).map((option) => margin(batch, option, price))),
    ),
  }));

  return (left: number[], from: number, budget: number) => {
    let least = Infinity;
    for (const { price, margins } of prices) {
      let bound = price * budget;
      for (let rank = from; rank < left.length; rank++) bound += left[rank]! * margins[rank]!;
      least = Math.min(least, bound);
    }
    return least;
  };
}

function withGroup(chances: number[], size: number, retestChance: number): number[] {
  const overrun = chances.length - 1;
  const next = chances.map(() => 0);
  chances.forEach((chance, tests) => {
    next[Math.min(overrun, tests + 1)]! += chance * (1 - retestChance);
    next[Math.min(overrun, tests + 1 + size)]! += chance * retestChance;
  });
  return next;
}
