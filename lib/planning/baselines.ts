import { sum } from "../collections";
import { allowedPoolSizes } from "./assay";
import { individualOutcome, poolOutcome, stakeOf, type Members } from "./dorfman";
import type { CheckedRequest, PersonType } from "./request";

/** The harm that a simple policy averts with some capacity, or undefined where it cannot reach all who must be tested. */
export type Policy = (capacity: number) => number | undefined;

/** `repeat` alike groups in a policy's queue. */
interface Step {
  tests: number;
  people: number;
  averted: number;
  repeat: number;
  isRequired: boolean;
}

/** The best plan without pools: those who must be tested, then the rest in order of stake. */
export function oneByOne(request: CheckedRequest): Policy {
  const steps = inOrderOfStake(request.types).map((type) => stepOf([[type, 1]], type.count, request));
  return (capacity) => follow(steps, capacity, request);
}

/** Pools of one size, filled in the same order until the next does not fit. Each capacity gets its best size. */
export function bestUniformPools(request: CheckedRequest, capacities: readonly number[]): (number | undefined)[] {
  const queue = inOrderOfStake(request.types);
  const sizes = allowedPoolSizes(request.assay);
  if (sizes.length === 0) return capacities.map(oneByOne(request));

  const best = capacities.map(() => -Infinity);
  for (const size of sizes) {
    const steps = uniformPools(queue, size, request);
    capacities.forEach(
      (capacity, index) => (best[index] = Math.max(best[index]!, follow(steps, capacity, request) ?? -Infinity)),
    );
  }
  return best.map((averted) => (averted < 0 ? undefined : averted));
}

function inOrderOfStake(types: readonly PersonType[]): PersonType[] {
  return types
    .filter(({ count }) => count > 0)
    .sort((a, b) => Number(b.mustTest ?? 0) - Number(a.mustTest ?? 0) || stakeOf(b) - stakeOf(a) || a.risk - b.risk);
}

function uniformPools(queue: readonly PersonType[], size: number, request: CheckedRequest): Step[] {
  const steps: Step[] = [];
  let open: [PersonType, number][] = [];
  let seats = size;
  for (const type of queue) {
    if (type.neverPool) steps.push(stepOf([[type, 1]], type.count, request));
    for (let left = type.neverPool ? 0 : type.count; left > 0;) {
      const seated = Math.min(left, seats);
      const repeat = seated === size ? Math.floor(left / size) : 1;
      open.push([type, seated]);
      left -= seated * repeat;
      seats -= seated;
      if (seats > 0) continue;
      steps.push(stepOf(open, repeat, request));
      [open, seats] = [[], size];
    }
  }
  // The last few share a smaller pool where the lab allows one.
  if (allowedPoolSizes(request.assay).includes(size - seats)) steps.push(stepOf(open, 1, request));
  else steps.push(...open.map(([type, count]) => stepOf([[type, 1]], count, request)));
  return [...steps.filter(({ isRequired }) => isRequired), ...steps.filter(({ isRequired }) => !isRequired)];
}

function stepOf(members: Members, repeat: number, { assay }: CheckedRequest): Step {
  const people = sum(members, ([, count]) => count);
  const { expectedTests, detection } = (people === 1 ? individualOutcome : poolOutcome)(members, assay);
  const averted = detection * sum(members, ([type, count]) => count * stakeOf(type));
  return { tests: expectedTests, people, averted, repeat, isRequired: members.some(([{ mustTest }]) => mustTest) };
}

function follow(
  steps: readonly Step[],
  capacity: number,
  { maxSpecimens = Infinity }: CheckedRequest,
): number | undefined {
  let [testsLeft, specimensLeft, averted] = [capacity, maxSpecimens, 0];
  for (const step of steps) {
    const done = Math.max(
      0,
      Math.min(step.repeat, Math.floor(testsLeft / step.tests), Math.floor(specimensLeft / step.people)),
    );
    averted += done * step.averted;
    if (done < step.repeat) return step.isRequired ? undefined : averted;
    testsLeft -= done * step.tests;
    specimensLeft -= done * step.people;
  }
  return averted;
}

/** What testing everybody alone would avert. No plan can avert more. */
export function avoidableHarm({ types, assay }: CheckedRequest): number {
  return assay.sensitivity * sum(types, (type) => type.count * stakeOf(type));
}
