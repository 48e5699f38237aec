import { sum } from "../collections";
import { stakeOf } from "./dorfman";
import type { CheckedRequest } from "./request";

/**
 * The harm averted by the best plan without pools: those who must be tested, then the rest in order of stake.
 * Undefined where the must-test people alone are too many to test one by one.
 */
export function harmAvertedOneByOne({ types, assay, capacity, maxSpecimens }: CheckedRequest): number | undefined {
  let testsLeft = Math.floor(Math.min(capacity ?? Infinity, maxSpecimens ?? Infinity));
  if (sum(types, (type) => (type.mustTest ? type.count : 0)) > testsLeft) return undefined;

  const queue = types.toSorted((a, b) => Number(b.mustTest ?? 0) - Number(a.mustTest ?? 0) || stakeOf(b) - stakeOf(a));
  let stake = 0;
  for (const type of queue) {
    const tested = Math.min(type.count, testsLeft);
    stake += tested * stakeOf(type);
    testsLeft -= tested;
  }
  return stake * assay.sensitivity;
}
