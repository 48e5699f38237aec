import type { PartCost } from "../costs";
import { sumOf, zeros, type Counts, type Instance } from "../instance";
import { PARTITION_LIMITS, requireAtMost } from "../limits";
import { hasSize, type SizeSet } from "../sizes";

const LIMITS = PARTITION_LIMITS.separable;

/**
 * Theorem 2.3, with distinct vectors as the types. Vertex [k, v] says that the first k parts hold vᵢ agents of type i,
 * and the edge to [k + 1, v + x] gives the next part the agents x, at that part's cost. Vectors are numbered in mixed
 * radix, so that the number of v + x is the sum of the numbers of v and x.
 */
export function solveSeparable(instance: Instance, cost: PartCost): Counts | undefined {
  const { counts, parts } = instance;
  const strides = [1];
  for (const count of counts) strides.push(strides.at(-1)! * (count + 1));
  const size = strides.pop()!;
  requireAtMost(LIMITS.vertices, size * parts.length, "states");
  requireAtMost(LIMITS.steps, stepsNeeded(instance, size), "steps");

  const starts = new Int32Array(size);

  /** Lists in `starts` the vertices that have room for `members`, and says how many there are. */
  function listStarts(members: number[]): number {
    let listed = 1;
    starts[0] = 0;
    counts.forEach((count, type) => {
      const end = listed * (count - members[type]! + 1);
      for (let index = listed; index < end; index++) starts[index] = starts[index - listed]! + strides[type]!;
      listed = end;
    });
    return listed;
  }

  let distance = new Float64Array(size).fill(Infinity);
  distance[0] = 0;
  const lastEdges = parts.map((sizes, part) => {
    const [here, next, lastEdge] = [distance, new Float64Array(size).fill(Infinity), new Int32Array(size)];
    // Every path starts with nobody placed and ends with everybody, so an outer part has one edge for each x.
    const isOuter = part === 0 || part === parts.length - 1;
    forEachAllowed(counts, sizes, (members, x) => {
      if (isOuter) starts[0] = part === parts.length - 1 ? size - 1 - x : 0;
      if (isOuter && here[starts[0]!] === Infinity) return;
      const edges = isOuter ? 1 : listStarts(members);
      const length = cost(part, sumOf(instance, members));
      for (let edge = 0; edge < edges; edge++) {
        const v = starts[edge]!;
        if (here[v]! + length >= next[v + x]!) continue;
        next[v + x] = here[v]! + length;
        lastEdge[v + x] = x;
      }
    });
    distance = next;
    return lastEdge;
  });
  if (distance[size - 1] === Infinity) return undefined;

  let v = size - 1;
  const backwards = lastEdges.reverse().map((lastEdge) => {
    const x = lastEdge[v]!;
    v -= x;
    return counts.map((count, type) => Math.floor(x / strides[type]!) % (count + 1));
  });
  return backwards.reverse();
}

/** Visits each vector up to `counts` whose size is allowed, with its number. */
function forEachAllowed(counts: readonly number[], sizes: SizeSet, visit: (members: number[], x: number) => void) {
  const members = zeros(counts.length);
  for (let x = 0, size = 0; ; x++, size++) {
    if (hasSize(sizes, size)) visit(members, x);
    let type = 0;
    for (; type < counts.length && members[type] === counts[type]; type++) {
      size -= members[type]!;
      members[type] = 0;
    }
    if (type === counts.length) return;
    members[type]!++;
  }
}

/** The edges of the inner parts, and the arithmetic that turns counts into sums. */
function stepsNeeded({ counts, parts, dimension, vectors }: Instance, size: number): number {
  let steps = size * parts.length * counts.length * (vectors ? dimension : 1);
  for (const sizes of parts.slice(1, -1)) {
    if (steps > LIMITS.steps) break;
    forEachAllowed(counts, sizes, (members) => {
      steps += counts.reduce((starts, count, type) => starts * (count - members[type]! + 1), 1);
    });
  }
  return steps;
}
