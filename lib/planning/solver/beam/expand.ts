import { loadOf, power, shareOf, type Problem } from "../problem";
import type { Prices } from "../responses";
import type { Candidate, Label } from "./label";
import { allowanceAt } from "./price-grid";
import type { Step } from "./steps";

/** Returns a function that adds each successor of a label whose bound is above `floor`. */
export function expander(problem: Problem, grid: Prices[]) {
  const prices = grid.length;
  const perTest = grid.map((price) => price.perTest);
  const perSpecimen = grid.map((price) => price.perSpecimen);
  const allowance = grid.map((price) => allowanceAt(problem, price));
  const elsewhere = grid.map(() => 0.5);
  const { budget, maxTested } = problem;

  return function expand(parent: Label, step: Step, floor: number, candidates: Candidate[]): void {
    const { option, lane, before, after, fillerRisk, fillerRegret } = step;
    const available = parent.left[lane.index]!;
    const fewest = step.isLastForLane && lane.mustTest ? available : 0;
    const fillerShare = fillerRisk === undefined ? 0 : shareOf(option, fillerRisk);
    for (let price = 0; price < prices; price++) {
      elsewhere[price] = allowance[price]! + parent.outlook[price]! - before[available * prices + price]!;
    }

    let { harmAverted, load, tested, filled, clear } = parent;
    for (let taken = 0; taken <= available; taken++) {
      const left = available - taken;
      if (taken > 0) {
        harmAverted += lane.queue[left]!.stake * option.detection;
        clear *= 1 - lane.risk;
        tested++;
        if (++filled === option.size) {
          load += loadOf(option, clear);
          filled = 0;
          clear = 1;
        }
        if (load > budget || tested > maxTested) return;
      }
      if (taken < fewest) continue;

      // An open pool is charged what it costs with the safest people who could fill it, less their own shares.
      let missing = 0;
      let charged = load;
      if (filled > 0) {
        if (fillerRisk === undefined) continue;
        missing = option.size - filled;
        charged += loadOf(option, clear * power(1 - fillerRisk, missing));
        if (charged > budget) continue;
        charged -= missing * fillerShare;
      }

      const row = left * prices;
      let bound = Infinity;
      let price = 0;
      for (; price < prices; price++) {
        let atPrice = harmAverted + elsewhere[price]! + after[row + price]!;
        atPrice -= perTest[price]! * charged + perSpecimen[price]! * tested;
        if (missing > 0) atPrice -= missing * fillerRegret[price]!;
        if (atPrice < bound) bound = atPrice;
        if (bound <= floor) break;
      }
      if (bound > floor) candidates.push({ parent, taken, harmAverted, load, tested, filled, clear, bound });
      // With this option still open to those left the bound is no better, so taking more cannot help.
      else if (filled === 0 && bound - after[row + price]! + before[row + price]! <= floor) return;
    }
  };
}
