import { expect } from "vitest";
import { partitionTypes, partitionVectors } from "@/lib/partition";

export const times = (length, make) => Array.from({ length }, (_, index) => make(index));
export const total = (numbers) => numbers.reduce((a, b) => a + b, 0);

const fits = (sizes, size) =>
  Array.isArray(sizes) ? sizes.includes(size) : size >= (sizes.min ?? 0) && size <= (sizes.max ?? Infinity);

export function costOfSums({ kind, f }, sums) {
  if (kind === "separable") return total(sums.map((sum, part) => f(part, sum)));
  if (kind === "convex") return total(sums.flatMap((sum, part) => sum.map((x, attribute) => f(part, attribute, x))));
  return f(sums);
}

/** Infinity where a size is not allowed. */
export function costOfAssignment({ attributes, parts, cost }, assignment, dimension = attributes[0]?.length ?? 0) {
  const members = parts.map((_, part) => attributes.filter((_, agent) => assignment[agent] === part));
  if (parts.some((sizes, part) => !fits(sizes, members[part].length))) return Infinity;
  const sums = members.map((vectors) => times(dimension, (i) => total(vectors.map((vector) => vector[i]))));
  return costOfSums(cost, sums);
}

/** Tries all pⁿ assignments. */
export function leastCost(problem, dimension?) {
  const [agents, parts] = [problem.attributes.length, problem.parts.length];
  let least = Infinity;
  for (let code = 0; code < parts ** agents; code++) {
    const assignment = times(agents, (agent) => Math.floor(code / parts ** agent) % parts);
    least = Math.min(least, costOfAssignment(problem, assignment, dimension));
  }
  return least;
}

export function asVectors({ counts, parts, cost }) {
  const attributes = counts.flatMap((count, type) => times(count, () => counts.map((_, i) => (i === type ? 1 : 0))));
  return { attributes, parts, cost };
}

export function expectSameCost(actual, expected) {
  const rounding = Number.isInteger(expected) && Math.abs(expected) < 2 ** 50 ? 0 : 1e-14 * Math.abs(expected);
  expect(Math.abs(actual - expected), `${actual} against ${expected}`).toBeLessThanOrEqual(rounding);
}

/** Solves, and checks that the answer is admissible and costs what it says. */
export async function soundVectors(problem) {
  const result = await partitionVectors(problem);
  if (result.status === "optimal") {
    expect(result.assignment.map((part) => part in problem.parts)).toEqual(problem.attributes.map(() => true));
    expectSameCost(result.cost, costOfAssignment(problem, result.assignment));
  }
  return result;
}

export async function soundTypes(problem) {
  const result = await partitionTypes(problem);
  if (result.status === "optimal") {
    expect(result.counts.flat().filter((count) => !Number.isInteger(count) || count < 0)).toEqual([]);
    expect(problem.counts.map((_, type) => total(result.counts.map((row) => row[type])))).toEqual(problem.counts);
    expect(problem.parts.filter((sizes, part) => !fits(sizes, total(result.counts[part])))).toEqual([]);
    expectSameCost(result.cost, costOfSums(problem.cost, result.counts));
  }
  return result;
}

/** The method that matched brute force, or "infeasible". */
export async function expectLeastCost(problem) {
  const result = await (problem.counts ? soundTypes(problem) : soundVectors(problem));
  const least = problem.counts ? leastCost(asVectors(problem), problem.counts.length) : leastCost(problem);
  if (least === Infinity) expect(result).toEqual({ status: "infeasible" });
  else expectSameCost(result.cost, least);
  return result.method ?? result.status;
}
