import { headCount, type Problem } from "../problem";
import { responder, type Prices } from "../responses";

const TEST_PRICE_FACTORS = [0.97, 1.03, 0.9, 1.1, 0.75, 1.3, 0.5, 1.8, 0, 4, 100];
const SPECIMEN_PRICE_STEPS = [-1, -0.3, -0.08, 0.08, 0.3, 1];

/**
 * The best prices first, then others around them. Each gives a valid bound. The best ones cannot see that a partial
 * plan has spent too much or too little, and the others can.
 */
export function priceGrid(problem: Problem, { perTest, perSpecimen }: Prices): Prices[] {
  const grid = [{ perTest, perSpecimen }];
  if (!limitsSpecimens(problem)) {
    return grid.concat(TEST_PRICE_FACTORS.map((factor) => ({ perTest: perTest * factor, perSpecimen: 0 })));
  }
  const scale = Math.abs(perSpecimen) || perTest / 4;
  const respond = responder(problem);
  return grid.concat(
    TEST_PRICE_FACTORS.map((factor) => respond(perTest * factor)).map(({ perTest, perSpecimen }) => ({
      perTest,
      perSpecimen,
    })),
    SPECIMEN_PRICE_STEPS.map((step) => ({ perTest, perSpecimen: perSpecimen + step * scale })),
  );
}

export function limitsSpecimens({ batches, minTested, maxTested }: Problem): boolean {
  return minTested > 0 || maxTested < headCount(batches);
}

/** What the budget and the specimens are worth at these prices. */
export function allowanceAt({ budget, minTested, maxTested }: Problem, { perTest, perSpecimen }: Prices): number {
  return perTest * budget + perSpecimen * (perSpecimen > 0 ? maxTested : minTested);
}
