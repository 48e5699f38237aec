import { sum } from "../../../collections";
import { byRiskAndRules, headCount, mayUse, shareOf } from "../problem";
import type { Batch, Kind, Option, Problem } from "../problem";
import { marginOf } from "../relaxation";
import type { Prices } from "../responses";
import { allowanceAt } from "./price-grid";

/**
 * People of one risk and one set of rules, highest stake first. They cost the same in any group, so those with most
 * at stake belong where detection is best, and a partial plan need only say how many of a lane are left.
 */
export interface Lane {
  index: number;
  risk: number;
  mustTest: boolean;
  batches: Batch[];
  /** Person by person from the back, so that with n left the next one is at n − 1. */
  queue: Kind[];
}

/** One decision: how many people from the front of a lane are given an option. */
export interface Step {
  option: Option;
  lane: Lane;
  isLastForLane: boolean;
  /** At [left × prices + price]: the most that the lane's remaining people can gain from this step on, and after it. */
  before: number[];
  after: number[];
  /** The lowest risk among those who could complete an open pool, or undefined where nobody could. */
  fillerRisk: number | undefined;
  /** By price: the least that any of them gives up by doing so. */
  fillerRegret: number[];
}

export interface Route {
  lanes: Lane[];
  steps: Step[];
  /** By price: the most that everybody can gain. */
  outlook: number[];
}

/** The decisions in order of detection, then of risk, without those that no plan above `floor` can use. */
export function routeOf(problem: Problem, grid: Prices[], floor: number): Route | undefined {
  const lanes = lanesOf(problem.batches);
  const useful = usefulOptions(problem, lanes, grid[0]!, floor);
  if (lanes.some((lane) => lane.mustTest && useful[lane.index]!.size === 0)) return undefined;

  // Walking backwards, each kind's best margin is over the steps still to come.
  const bestMargins = lanes.map((lane) => lane.batches.map(() => grid.map(() => (lane.mustTest ? -Infinity : 0))));
  const outlooks: (number[] | undefined)[] = lanes.map(() => undefined);
  const steps: Step[] = [];
  for (const option of problem.options.toReversed()) {
    let fillerRisk: number | undefined;
    const regret = grid.map(() => Infinity);
    for (const lane of lanes.toReversed()) {
      if (!useful[lane.index]!.has(option)) continue;
      const fillerRegret = [...regret];
      const share = shareOf(option, lane.risk);
      lane.batches.forEach(([kind], batch) => {
        const best = bestMargins[lane.index]![batch]!;
        grid.forEach(({ perTest, perSpecimen }, price) => {
          const margin = kind.stake * option.detection - perTest * share - perSpecimen;
          best[price] = Math.max(best[price]!, margin);
          regret[price] = Math.min(regret[price]!, best[price] - margin);
        });
      });
      const later = outlooks[lane.index];
      const before = (outlooks[lane.index] = sumFromBack(lane, bestMargins[lane.index]!));
      const after = later ?? before.map(() => 0);
      steps.push({ option, lane, isLastForLane: !later, before, after, fillerRisk, fillerRegret });
      fillerRisk = lane.risk;
    }
  }

  const outlook = grid.map((_, price) => sum(outlooks, (table) => table?.at(price - grid.length) ?? 0));
  return { lanes, steps: steps.reverse(), outlook };
}

function lanesOf(batches: readonly Batch[]): Lane[] {
  const lanes: Lane[] = [];
  for (const batch of batches) {
    const [kind] = batch;
    const lane = lanes.at(-1);
    if (lane && byRiskAndRules(lane.batches[0]![0], kind) === 0) lane.batches.push(batch);
    else lanes.push({ index: lanes.length, risk: kind.risk, mustTest: kind.mustTest, batches: [batch], queue: [] });
  }
  for (const { batches, queue } of lanes) {
    for (const [kind, count] of batches.toReversed()) for (let person = 0; person < count; person++) queue.push(kind);
  }
  return lanes;
}

/** By lane. Each member of a group gives up some margin, and together they can afford only the bound's lead over `floor`. */
function usefulOptions(problem: Problem, lanes: Lane[], prices: Prices, floor: number): Set<Option>[] {
  let lead = allowanceAt(problem, prices) - floor;
  const regrets = lanes.map(({ batches }) => {
    const regret = problem.options.map(() => Infinity);
    for (const [kind, count] of batches) {
      const margins = problem.options.map((option) =>
        mayUse(kind, option) ? marginOf(kind, option, prices) : -Infinity,
      );
      const best = Math.max(kind.mustTest ? -Infinity : 0, ...margins);
      margins.forEach((margin, option) => (regret[option] = Math.min(regret[option]!, best - margin)));
      lead += count * best;
    }
    return regret;
  });

  const useful = lanes.map(() => new Set<Option>());
  const most = Math.min(problem.maxTested, headCount(problem.batches));
  problem.options.forEach((option, index) => {
    if (option.size > most) return;
    const leastRegret = regrets.reduce((least, regret) => Math.min(least, regret[index]!), Infinity);
    const byOthers = option.size > 1 ? (option.size - 1) * leastRegret : 0;
    for (const lane of lanes) {
      if (regrets[lane.index]![index]! + byOthers < lead) useful[lane.index]!.add(option);
    }
  });
  return useful;
}

function sumFromBack({ batches }: Lane, margins: number[][]): number[] {
  const prices = margins[0]!.length;
  const table = margins[0]!.map(() => 0);
  for (let batch = batches.length - 1; batch >= 0; batch--) {
    const margin = margins[batch]!;
    for (let person = batches[batch]![1]; person > 0; person--) {
      for (let price = 0; price < prices; price++) table.push(table[table.length - prices]! + margin[price]!);
    }
  }
  return table;
}
