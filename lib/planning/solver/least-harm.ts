import { beamSearch } from "./beam/search";
import { coreSplitter } from "./core";
import { cutIntoGroups, layoutOf, placementsOf, type Block, type Layout } from "./layout";
import { headCount, type Problem } from "./problem";
import { relax } from "./relaxation";
import { gapBetween, isPast, worthBeating, type Stop } from "./stop";

/** The best plan found, and a value that no plan betters. */
export interface Answer {
  layout: Layout;
  bound: number;
  worthOfOneMoreTest?: number;
}

const FIRST_WIDTH = 4;
const WIDENING = 3;
/** Keeps memory to some hundreds of megabytes. */
const GREATEST_WIDTH = 2 ** 16;
/** The whole cohort is searched from the first round up to this size, which doubles each round. */
const PEOPLE_SEARCHED_WHOLE = 1000;
/** Once the whole cohort is searched too, more effort is better spent there. */
const GREATEST_CORE_WIDTH = 200;
/** A better plan prunes the whole search, so that waits while the core closes this much of the gap. */
const SHORTFALL_LEFT_BY_A_GOOD_ROUND = 0.6;

/**
 * Rounds the relaxation, then alternates two searches with an ever wider beam: one over a small core, which improves
 * the plan, and one over everybody, which also tightens the bound. `start` is any admissible plan.
 */
export function leastHarm(problem: Problem, start: Layout, { gap, deadline, rounds }: Stop): Answer {
  const relaxed = relax(problem);
  const { prices } = relaxed;
  const splitOffCore = coreSplitter(problem, prices);
  const people = headCount(problem.batches);
  let { bound } = relaxed;
  let best = start;

  const isDone = () => bound <= best.harmAverted || gapBetween(best.harmAverted, bound) <= gap || isPast(deadline);

  function improveFrom(draft: readonly Block[], depth: number, width: number, until: number): void {
    const { bulk, core } = splitOffCore(draft, depth);
    const floor = worthBeating(best.harmAverted, 0) - bulk.harmAverted;
    const { placements } = beamSearch(core, { prices, floor, width, deadline: until });
    if (placements) best = layoutOf(cutIntoGroups([...placementsOf(bulk.blocks), ...placements]));
  }

  function searchEverybody(width: number): void {
    const whole = beamSearch(problem, { prices, floor: worthBeating(best.harmAverted, gap), width, deadline });
    bound = Math.min(bound, whole.bound);
    if (whole.placements) best = layoutOf(cutIntoGroups(whole.placements));
  }

  const rounded = cutIntoGroups(relaxed.placements);
  for (let round = 0; round === 0 || (round < rounds && !isDone()); round++) {
    const width = Math.min(GREATEST_WIDTH, FIRST_WIDTH * WIDENING ** round);
    const mayTakeEverybody = people <= PEOPLE_SEARCHED_WHOLE * 2 ** round;
    const coreWidth = mayTakeEverybody ? Math.min(width, GREATEST_CORE_WIDTH) : width;
    const shortfall = bound - best.harmAverted;
    // The relaxation and the first round always finish, so that the tightest time limit still gives a good plan.
    improveFrom(best === start ? rounded : best.blocks, 1 + round, coreWidth, round === 0 ? Infinity : deadline);
    if (best === start && !isDone()) improveFrom(start.blocks, 1 + round, coreWidth, deadline);
    const coreStillPays = bound - best.harmAverted < shortfall * SHORTFALL_LEFT_BY_A_GOOD_ROUND;
    if (mayTakeEverybody && !coreStillPays && !isDone()) searchEverybody(2 * width);
  }
  return { layout: best, bound: Math.max(bound, best.harmAverted), worthOfOneMoreTest: prices.perTest };
}
