import type { WholeCost } from "../costs";
import { sumOf, sumRanges, vectorOf, zeros, type Counts, type Instance } from "../instance";
import { PARTITION_LIMITS, requireAtMost } from "../limits";
import { hasSize } from "../sizes";
import { VectorSet } from "../vector-set";

const LIMITS = PARTITION_LIMITS.general;

/** A look-up in a large table takes as long as reading this many numbers. */
const STEPS_PER_LOOKUP = 8;

/**
 * Theorem 2.2, over reachable states only. Vertex [j, v] says that the first j agents can give the parts the sums and
 * sizes v, and an edge adds the next agent to one part. The last part has whatever the others lack, so v leaves it out.
 * An agent who joins it leaves v as it is, so each layer contains the one before, and one growing set holds them all.
 */
export function solveGeneral(instance: Instance, cost: WholeCost): Counts | undefined {
  const { counts, parts, dimension, total } = instance;
  const last = parts.length - 1;
  // Row 0 of the proof, which counts agents, only multiplies the states where no size is ruled out.
  const tracksSizes = parts.some(({ min, max, only }) => min > 0 || max < total || only);
  const ranges = [...sumRanges(instance), ...(tracksSizes ? [{ low: 0, high: total }] : [])];
  const rows = ranges.length;
  const v = new Float64Array(last * rows);
  const states = new VectorSet(parts.slice(1).flatMap(() => ranges));
  const mostStates = Math.min(
    states.isDense ? LIMITS.denseStates : LIMITS.sparseStates,
    Math.floor(LIMITS.storedNumbers / Math.max(1, v.length)),
  );
  const firstEdge = { from: [0], typeAndPart: [0] };
  states.add(v);

  /** Whether the agents after the first `placed` can bring every part of v within its bounds. */
  function canFinish(placed: number): boolean {
    if (!tracksSizes) return true;
    let rest = placed;
    let lacking = 0;
    for (let part = 0; part <= last; part++) {
      const size = part < last ? v[part * rows + dimension]! : rest;
      const sizes = parts[part]!;
      if (size > sizes.max || (placed === total && !hasSize(sizes, size))) return false;
      lacking += Math.max(0, sizes.min - size);
      rest -= size;
    }
    return lacking <= total - placed;
  }

  const stepsPerState = last * (v.length + STEPS_PER_LOOKUP) + dimension;
  let [before, steps] = [0, 0];
  for (const [type, count] of counts.entries()) {
    if (count === 0) continue;
    const column = [...vectorOf(instance, type), 1];
    // A further agent of the same type leads somewhere new only from the states that the one before it found.
    for (let agent = 0, start = 0; agent < count && start < states.size; agent++) {
      const end = states.size;
      for (let state = start; state < end; state++) {
        states.read(state, v);
        const isAlive = canFinish(before + agent);
        requireAtMost(LIMITS.steps, (steps += isAlive ? stepsPerState : 1 + v.length), "steps");
        for (let part = 0; isAlive && part < last; part++) {
          for (let row = 0; row < rows; row++) v[part * rows + row]! += column[row]!;
          if (canFinish(before + agent + 1) && states.add(v)) {
            requireAtMost(mostStates, states.size, "states");
            firstEdge.from.push(state);
            firstEdge.typeAndPart.push(type * parts.length + part);
          }
          for (let row = 0; row < rows; row++) v[part * rows + row]! -= column[row]!;
        }
      }
      start = end;
    }
    before += count;
  }

  const everybody = sumOf(instance, counts);
  let [best, leastCost] = [-1, Infinity];
  for (let state = 0; state < states.size; state++) {
    states.read(state, v);
    const value = canFinish(total) ? cost(sumsAt(v, last, rows, everybody)) : Infinity;
    if (value < leastCost) [best, leastCost] = [state, value];
  }
  if (best < 0) return undefined;

  const partition = parts.map((_, part) => (part < last ? zeros(counts.length) : [...counts]));
  for (let state = best; state > 0; state = firstEdge.from[state]!) {
    const edge = firstEdge.typeAndPart[state]!;
    const type = Math.floor(edge / parts.length);
    partition[edge % parts.length]![type]!++;
    partition[last]![type]!--;
  }
  return partition;
}

function sumsAt(v: Float64Array, last: number, rows: number, everybody: number[]): number[][] {
  const sums = [];
  const rest = [...everybody];
  for (let part = 0; part < last; part++) {
    const partSum = everybody.map((_, attribute) => v[part * rows + attribute]!);
    partSum.forEach((x, attribute) => (rest[attribute]! -= x));
    sums.push(partSum);
  }
  sums.push(rest);
  return sums;
}
