import { sum } from "../../collections";
import type { Placement } from "./layout";
import { mayUse, mustTestCount, shareOf, UNTESTED, type Kind, type Option, type Problem } from "./problem";
import { isPast, ROUNDING } from "./stop";

/** What a test and a specimen are charged, in harm averted. */
export interface Prices {
  perTest: number;
  /** Negative where people must be drawn in to reach `minTested`. */
  perSpecimen: number;
}

export interface Relaxation {
  /** No plan averts more harm. */
  bound: number;
  prices: Prices;
  /** The relaxed optimum in whole people. It need not fill whole pools. */
  placements: Placement[];
}

/** The best that everybody can do for themselves at some prices, ignoring the budget and whole pools. */
interface Response extends Prices {
  /** By batch: the best way to be tested, its share of load, and how many are tested. */
  option: Option[];
  share: Float64Array;
  tested: Float64Array;
  harmAverted: number;
  load: number;
}

/** At this many times the highest stake, a test is so dear that only the rules buy one. */
const PROHIBITIVE_PRICE = 1e5;
const MOST_STEPS = 100;

/**
 * The Lagrangian bound. At any price λ ≥ 0 per test, harm averted + λ(budget − load) of the best response bounds every
 * plan. That is convex and piecewise linear in λ, so its minimum is found by crossing the lines of one response that
 * overspends and one that does not.
 */
export function relax(problem: Problem, deadline: number): Relaxation {
  const boundAt = (perTest: number, { harmAverted, load }: Response) => harmAverted + perTest * (problem.budget - load);

  let lavish = respond(problem, 0);
  let tightest = lavish;
  let bound = lavish.harmAverted;
  if (lavish.load <= problem.budget) return { bound, prices: lavish, placements: blend(problem, lavish, lavish) };

  const highestStake = problem.batches.reduce((highest, [kind]) => Math.max(highest, kind.stake), 0);
  let frugal = respond(problem, PROHIBITIVE_PRICE * (highestStake || 1));
  for (let step = 0; step < MOST_STEPS && frugal.load <= problem.budget; step++) {
    const price = Math.max(0, (lavish.harmAverted - frugal.harmAverted) / (lavish.load - frugal.load));
    const response = respond(problem, price, lavish, frugal);
    const candidate = boundAt(price, response);
    if (candidate <= bound) [bound, tightest] = [candidate, response];
    if (candidate - boundAt(price, frugal) <= (ROUNDING / 10) * lavish.harmAverted) {
      tightest = response;
      break;
    }
    if (response.load > problem.budget) lavish = response;
    else frugal = response;
    if (isPast(deadline)) break;
  }
  return { bound, prices: tightest, placements: blend(problem, lavish, frugal) };
}

/** The price of a specimen that goes best with this price of a test. */
export function pricesAt(problem: Problem, perTest: number): Prices {
  return { perTest, perSpecimen: respond(problem, perTest).perSpecimen };
}

/** What one person gains from an option, after paying for it. */
export function marginOf(kind: Kind, option: Option, { perTest, perSpecimen }: Prices): number {
  if (option === UNTESTED) return 0;
  return kind.stake * option.detection - perTest * shareOf(option, kind.risk) - perSpecimen;
}

function respond(problem: Problem, perTest: number, cheaper?: Response, dearer?: Response): Response {
  const { batches, options } = problem;
  const option: Option[] = [];
  const share = new Float64Array(batches.length);
  const margin = new Float64Array(batches.length);

  batches.forEach(([kind], index) => {
    // An option that is best at a lower and at a higher price is best between them.
    const settled = cheaper !== undefined && cheaper.option[index] === dearer?.option[index];
    const best = settled ? cheaper.option[index]! : bestWayToTest(kind, options, perTest);
    option.push(best);
    share[index] = settled ? cheaper.share[index]! : shareOf(best, kind.risk);
    margin[index] = kind.stake * best.detection - perTest * share[index];
  });

  const { tested, perSpecimen } = chooseWhomToTest(problem, margin);
  let harmAverted = 0;
  let load = 0;
  batches.forEach(([kind], index) => {
    harmAverted += tested[index]! * kind.stake * option[index]!.detection;
    load += tested[index]! * share[index]!;
  });
  return { perTest, perSpecimen, option, share, tested, harmAverted, load };
}

export function bestWayToTest(kind: Kind, options: readonly Option[], perTest: number): Option {
  let best = options[0]!;
  let bestMargin = -Infinity;
  for (const option of options) {
    const gain = kind.stake * option.detection;
    // Later options detect no better, and cost something.
    if (gain <= bestMargin || !mayUse(kind, option)) break;
    const margin = gain - perTest * shareOf(option, kind.risk);
    if (margin <= bestMargin) continue;
    best = option;
    bestMargin = margin;
  }
  return best;
}

/** Those who must be tested and those who gain by it, moved by margin into the range that may be tested. */
function chooseWhomToTest({ batches, minTested, maxTested }: Problem, margin: Float64Array) {
  const tested = new Float64Array(batches.length);
  let wanted = 0;
  batches.forEach(([kind, count], index) => {
    if (kind.mustTest || margin[index]! > 0) wanted += tested[index] = count;
  });
  if (wanted >= minTested && wanted <= maxTested) return { tested, perSpecimen: 0 };

  let places = Math.min(maxTested, Math.max(minTested, wanted)) - mustTestCount(batches);
  const optional = [...batches.keys()].filter((index) => !batches[index]![0].mustTest);
  const cutoff = marginAtPlace(places, optional, margin, (index) => batches[index]![1]);
  for (const index of optional) places -= tested[index] = margin[index]! > cutoff ? batches[index]![1] : 0;
  for (const index of optional) {
    if (margin[index] === cutoff) places -= tested[index] = Math.min(places, batches[index]![1]);
  }
  return { tested, perSpecimen: cutoff };
}

/** Weighted quickselect: the margin of the person at this place, counting from the highest. */
function marginAtPlace(place: number, indices: number[], margin: Float64Array, countAt: (index: number) => number) {
  for (;;) {
    if (indices.length === 0) return 0;
    const pivot = margin[indices[indices.length >> 1]!]!;
    const higher = indices.filter((index) => margin[index]! > pivot);
    if (higher.length > 0 && sum(higher, countAt) >= place) {
      indices = higher;
      continue;
    }
    place -= sum(indices, (index) => (margin[index]! >= pivot ? countAt(index) : 0));
    indices = indices.filter((index) => margin[index]! < pivot);
    if (place <= 0 || indices.length === 0) return pivot;
  }
}

/** The mixture of two responses that spends the budget, rounded to whole people. */
function blend({ batches, budget }: Problem, lavish: Response, frugal: Response): Placement[] {
  const weight = lavish.load > frugal.load ? Math.max(0, (budget - frugal.load) / (lavish.load - frugal.load)) : 0;
  const placements: Placement[] = [];
  // Rounding errors are carried on, so that many small batches still split in the right proportion.
  let owed = 0;
  batches.forEach(([kind, count], index) => {
    const place = (option: Option, people: number) => people > 0 && placements.push({ option, kind, count: people });
    const sameChoice = lavish.tested[index] === frugal.tested[index] && lavish.option[index] === frugal.option[index];
    if (!sameChoice) owed += weight * count;
    const moved = sameChoice ? 0 : Math.min(count, Math.floor(owed));
    owed -= moved;

    const testedLavishly = Math.floor((lavish.tested[index]! * moved) / count);
    const testedFrugally = Math.floor((frugal.tested[index]! * (count - moved)) / count);
    place(lavish.option[index]!, testedLavishly);
    place(frugal.option[index]!, testedFrugally);
    place(UNTESTED, count - testedLavishly - testedFrugally);
  });
  return placements;
}
