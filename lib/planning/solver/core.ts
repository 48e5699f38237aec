import { groupBy, sum } from "../../collections";
import { groupLoad, groupValue, isShort, layoutOf, mergeBatches, placementsOf, type Block, type Layout } from "./layout";
import { mayUse, UNTESTED, type Kind, type Option, type Problem } from "./problem";
import { marginOf, type Prices } from "./relaxation";

/** A plan in two parts: the bulk that stays as it is, and a small problem of the same form over everybody else. */
export interface Split {
  bulk: Layout;
  core: Problem;
}

/**
 * Frees the groups most likely to change for the better: short pools, pools that waste most at these prices, and
 * people who would lose least by being tested another way. `depth` scales how many.
 */
export function splitOffCore(problem: Problem, blocks: readonly Block[], prices: Prices, depth: number): Split {
  const freed = new Map<Block, number>();
  const largestGroup = blocks.reduce((largest, { option }) => Math.max(largest, option.size), 1);

  for (const [option, alike] of groupBy(blocks, (block) => block.option)) {
    const isPool = option.size > 1;
    const copies = isPool ? depth : depth * Math.max(largestGroup, 4);
    const free = (chosen: Block[]) => {
      let wanted = isPool ? 2 * copies : 2 * copies;
      for (const block of chosen) {
        if (wanted <= 0) break;
        freed.set(block, Math.min(block.repeat, copies));
        wanted -= freed.get(block)!;
      }
    };
    free(lowestFirst(alike, (block) => Math.min(...block.members.map(([kind]) => regretOfLeaving(kind, option, problem, prices)))));
    if (isPool) free(lowestFirst(alike, (block) => surplusOf(block, problem, prices)));
    for (const block of alike) if (isShort(block)) freed.set(block, 1);
  }

  const bulk = layoutOf(
    blocks
      .map((block) => (freed.has(block) ? { ...block, repeat: block.repeat - freed.get(block)! } : block))
      .filter((block) => block.repeat > 0),
  );
  const people = placementsOf([...freed].map(([block, repeat]) => ({ ...block, repeat })));
  const core = {
    batches: mergeBatches(people.map(({ kind, count }) => [kind, count])),
    options: problem.options,
    budget: problem.budget - bulk.load,
    minTested: problem.minTested - bulk.tested,
    maxTested: problem.maxTested - bulk.tested,
  };
  return { bulk, core };
}

function lowestFirst(blocks: Block[], scoreOf: (block: Block) => number): Block[] {
  return blocks.map((block) => ({ block, score: scoreOf(block) })).sort((a, b) => a.score - b.score).map(({ block }) => block);
}

/** What a person gives up by moving between being untested, tested alone and pooled. */
function regretOfLeaving(kind: Kind, option: Option, { options }: Problem, prices: Prices): number {
  const others = option.size > 1 ? [UNTESTED, options[0]!] : [UNTESTED, ...options].filter((other) => other !== option);
  return marginOf(kind, option, prices) - bestMargin(kind, others, prices);
}

/** At most 0: what a group gains at these prices, less the best that its members could. */
function surplusOf(block: Block, { options }: Problem, prices: Prices): number {
  const gain = groupValue(block) - prices.perTest * groupLoad(block) - prices.perSpecimen * block.option.size;
  return gain - sum(block.members, ([kind, count]) => count * bestMargin(kind, [UNTESTED, ...options], prices));
}

function bestMargin(kind: Kind, options: readonly Option[], prices: Prices): number {
  let best = -Infinity;
  for (const option of options) if (mayUse(kind, option)) best = Math.max(best, marginOf(kind, option, prices));
  return best;
}
