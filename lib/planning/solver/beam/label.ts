import type { Step } from "./steps";

/** The decisions that led to a label, latest first. */
export interface Trail {
  step: Step;
  /** How many of the lane were left before the step, and how many it took. */
  left: number;
  taken: number;
  previous: Trail | undefined;
}

/** The totals of a partial plan. */
export interface Progress {
  harmAverted: number;
  /** Of the pools that are complete. */
  load: number;
  tested: number;
  /** How many people the open pool holds, and its chance of being clear so far. */
  filled: number;
  clear: number;
}

/** A partial plan: a path to a vertex of Theorem 2.3's graph. */
export interface Label extends Progress {
  /** By lane: the people still to be decided. */
  left: number[];
  /** A hash of `left`. */
  vertex: number;
  /** By price: the most that those people can gain. */
  outlook: number[];
  trail: Trail | undefined;
}

/** A label's successor, before it has earned the memory for a label of its own. */
export interface Candidate extends Progress {
  parent: Label;
  taken: number;
  /** No completion averts more harm. */
  bound: number;
}

export function labelOf(candidate: Candidate, step: Step): Label {
  const { parent, taken, harmAverted, load, tested, filled, clear } = candidate;
  const lane = step.lane.index;
  const before = parent.left[lane]!;
  if (before === 0) return parent;
  // Those whom a lane's last step leaves are untested. Forgetting how many lets more labels meet at one vertex.
  const after = step.isLastForLane ? 0 : before - taken;

  const prices = parent.outlook.length;
  const outlook = parent.outlook.slice();
  for (let price = 0; price < prices; price++) {
    outlook[price]! += step.after[after * prices + price]! - step.before[before * prices + price]!;
  }
  return {
    harmAverted,
    load,
    tested,
    filled,
    clear,
    left: after === before ? parent.left : parent.left.with(lane, after),
    vertex: (parent.vertex + Math.imul(before - after, scramble(lane + 1))) | 0,
    outlook,
    trail: taken === 0 ? parent.trail : { step, left: before, taken, previous: parent.trail },
  };
}

/** Spreads small whole numbers over 32 bits. */
export function scramble(value: number): number {
  const mixed = Math.imul(value, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
}
