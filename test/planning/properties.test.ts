import fc from "fast-check";
import { expect, test } from "vitest";
import cases from "@/bench/cases.json";
import { nineTypeRequest, separateRiskRequest } from "@/bench/cohorts";
import { OBJECTIVES } from "@/lib/planning/request";
import { expectClose, expectSoundPlan, forAll, smallRequests, solve } from "../support/plans";

const requests = fc
  .tuple(
    fc.oneof(smallRequests({ people: 24 }), smallRequests({ people: 24, withRules: true })),
    fc.constantFrom(...OBJECTIVES),
  )
  .map(([request, objective]) => ({ ...request, objective }));

function expectSameValue(changed, original, scale = 1) {
  expect(changed.status).toBe(original.status);
  if (original.status === "solved") expectClose(changed.value, original.value * scale);
}

test("more capacity never hurts", () => {
  forAll([requests, fc.constantFrom(0.1, 1, 5)], 150, (request, extra) => {
    const [less, more] = [solve(request), solve({ ...request, capacity: request.capacity + extra })];
    if (less.status === "infeasible") return;
    expect(more.status).toBe("solved");
    expect((more.value - less.value) * (request.objective === "tests" ? -1 : 1)).toBeGreaterThanOrEqual(-1e-9);
  });
});

test("splitting each type in two changes nothing", () => {
  forAll([requests], 100, (request) => {
    const types = request.types.flatMap((type) => [
      { ...type, count: type.count >> 1 },
      { ...type, id: `${type.id}-twin`, count: type.count - (type.count >> 1) },
    ]);
    const split = solve({ ...request, types });
    expectSameValue(split, solve(request));
    if (split.status === "solved") expectSoundPlan({ ...request, types }, split);
  });
});

test("reordering the types gives the very same groups", () => {
  forAll([requests], 100, (request) => {
    expect(solve({ ...request, types: request.types.toReversed() }).groups).toEqual(solve(request).groups);
  });
});

test("scaling all harms scales the harm averted, and no other value", () => {
  forAll([requests, fc.constantFrom(1e-6, 3, 1e9)], 100, (request, scale) => {
    const types = request.types.map((type) => ({
      ...type,
      harmUndetected: type.harmUndetected * scale,
      harmDetected: type.harmDetected * scale,
    }));
    expectSameValue(solve({ ...request, types }), solve(request), request.objective === "harm" ? scale : 1);
  });
});

test("a loose gap or a short time limit never gives a bound that the optimum beats", () => {
  const haste = fc.constantFrom({ gap: 0.2 }, { gap: 0.02 }, { timeLimit: 1e-6 });
  forAll([requests, haste], 200, (request, hurry) => {
    const [optimum, hasty] = [solve(request), solve({ ...request, ...hurry })];
    if (optimum.status === "infeasible") return expect(hasty.groups).toEqual([]);
    expectSoundPlan({ ...request, ...hurry }, hasty);
    expect((hasty.bound - optimum.value) * (request.objective === "tests" ? -1 : 1)).toBeGreaterThanOrEqual(-1e-9);
  });
});

test.each(cases)("benchmark case $name comes within 0.1% of the best known, with a true bound", (benchmark) => {
  const request = { ...benchmark.request, timeLimit: 60 };
  const plan = solve(request);
  expect(plan.status).toBe("solved");
  expect(plan.value).toBeGreaterThanOrEqual(benchmark.bestKnown * 0.999);
  expect(plan.value).toBeLessThanOrEqual(benchmark.provenBound * (1 + 1e-6));
  expect(plan.bound).toBeGreaterThanOrEqual(benchmark.bestKnown * (1 - 1e-6));
  if (plan.people <= 20_000) expectSoundPlan(request, plan);
});

test.each(OBJECTIVES)("cohorts of hundreds get sound plans for %s under every rule at once", (objective) => {
  const cohorts = fc.constantFrom(nineTypeRequest, separateRiskRequest);
  forAll([cohorts, fc.nat(), fc.constantFrom(undefined, 0.9)], 8, (generate, seed, confidence) => {
    const { types, assay } = generate(400, seed);
    const request = {
      types: types.map((type, index) => ({ ...type, mustTest: index % 9 === 7, neverPool: index % 9 === 5 })),
      assay: { ...assay, poolSizes: [3, assay.maxPoolSize], poolSpecificity: 0.98 },
      capacity: objective === "tests" ? 380 : 130,
      maxSpecimens: objective === "tests" ? 400 : 300,
      objective,
      confidence,
      gap: 0.01,
    };
    expectSoundPlan(request, solve(request));
  });
});

test("the same request gives the same plan", () => {
  const request = { ...nineTypeRequest(300, 5), confidence: 0.9, timeLimit: 60 };
  expect({ ...solve(request), solveMs: 0 }).toEqual({ ...solve(request), solveMs: 0 });
});

test("ten million people are all placed, within capacity", () => {
  const request = nineTypeRequest(10_000_000, 3);
  const plan = solve(request);
  for (const { id, count } of request.types) {
    expect(plan.groups.reduce((total, group) => total + group.repeat * (group.members[id] ?? 0), 0)).toBe(count);
  }
  expect(plan.expectedTests).toBeLessThanOrEqual(request.capacity);
  expect(plan.status).toBe("solved");
});

test("the worth of one more test is the slope of harm averted against capacity", () => {
  forAll([fc.nat()], 20, (seed) => {
    const request = nineTypeRequest(1_000_000, seed);
    const at = (extra) => solve({ ...request, capacity: request.capacity + extra });
    const [below, here, above] = [at(-500), at(0), at(500)];
    expect(here.worthOfOneMoreTest).toBeLessThanOrEqual(((here.value - below.value) / 500) * 1.02 + 1e-9);
    expect(here.worthOfOneMoreTest).toBeGreaterThanOrEqual(((above.value - here.value) / 500) * 0.98);
  });
});
