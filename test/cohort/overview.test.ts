import { expect, test } from "vitest";
import { checkAssumptions, requestFor } from "@/lib/cohort/assumptions";
import { showDifference } from "@/lib/cohort/comparison";
import { largestShares } from "@/lib/cohort/coverage";
import { DEFAULT_ASSAY, DEFAULT_SCALE } from "@/lib/cohort/defaults";
import { planCohort } from "@/lib/cohort/plan-cohort";
import { profilesOfCounts } from "@/lib/cohort/profiles";
import { answerOf, proofOf } from "@/lib/cohort/summary";
import { chanceOver, distributionOf, judgeGroup, unfold } from "../support/model";
import { expectClose } from "../support/plans";

function planned(counts, input) {
  const [profiles, assumptions] = [
    profilesOfCounts(counts),
    checkAssumptions(input, { ...DEFAULT_SCALE, assay: DEFAULT_ASSAY }),
  ];
  return { ...planCohort(profiles, assumptions), request: requestFor(profiles, assumptions) };
}

test.each([0, 7, 150.5])("at capacity %d the histogram and the grid match the plan's groups", (capacity) => {
  const { overview, groups, request } = planned({ "low-high": 400, "average-low": 300, "high-high": 40 }, { capacity });
  const { tested, untested } = unfold(request, { groups });
  const distribution = distributionOf(tested.map((members) => judgeGroup(request.assay, members)));
  const { bins, low, high } = overview.testsUsed;

  for (const { from, to, chance } of bins) {
    expectClose(chance, chanceOver(distribution, from - 1) - chanceOver(distribution, to), 1e-8);
    expect(from > capacity).toBe(to > capacity);
  }
  expect(bins.reduce((total, { chance }) => total + chance, 0)).toBeGreaterThan(0.998);
  expect(chanceOver(distribution, low - 1) - chanceOver(distribution, high)).toBeGreaterThanOrEqual(0.9);
  for (const { id } of request.types) {
    const countIn = (people) => people.filter((person) => person.id === id).length;
    const individual = countIn(tested.filter(({ length }) => length === 1).flat());
    expect(overview.grid[id]).toEqual({
      individual,
      pool: countIn(tested.flat()) - individual,
      untested: countIn(untested),
    });
  }
});

test.each([
  [{ "low-low": 5 }, 0, "Test none of the 5 people. No harm is averted."],
  [{ "low-low": 1 }, 1, "Test 1 of 1 person, alone. Expect 1 test. This averts as much harm as testing one by one."],
  // A pool of ten averts 10 × 0.95 stakes for every 2 that two single tests do.
  [
    { "low-low": 10 },
    2.2,
    "Test all 10 people, in 1 pool. Expect 2.2 tests. This averts 375% more harm than testing one by one.",
  ],
])("%j with %d tests is answered in a sentence", (counts, capacity, sentence) => {
  expect(Object.values(answerOf(planned(counts, { capacity }).overview)).join(" ")).toBe(sentence);
});

test("a gap is never rounded down", () => {
  expect([0, 1e-9, 0.00101].map((gap) => proofOf({ gap }))).toEqual([
    "Proven optimal",
    "Proven within 0.01% of the best",
    "Proven within 0.11% of the best",
  ]);
});

test("small groups are shown together, and nobody is lost", () => {
  const shares = largestShares(
    Array.from({ length: 30 }, (_, index) => ({ group: `Site ${index}`, people: index + 1, tested: 1 })),
  );
  expect(shares).toHaveLength(10);
  expect(shares.at(-1)).toEqual({ group: "21 others", people: 231, tested: 21 });
});

test("the group that is tested least is shown, however small", () => {
  const large = Array.from({ length: 12 }, (_, index) => ({ group: `Site ${index}`, people: 100, tested: 60 + index }));
  const careHome = { group: "Care home", people: 20, tested: 0 };
  expect(largestShares([...large, careHome]).at(-2)).toEqual(careHome);
});

test.each([
  ["expectedTests", 119.6, 193.49, "+73"],
  ["falsePositives", 0.644, 0.966, "+0.33"],
  ["overrunProbability", 0.454, 0.046, "−40 points"],
  ["casesFound", 19.11, 19.14, "same"],
])("a difference in %s is that of the figures shown", (measure, base, value, shown) => {
  expect(showDifference(measure, base, value)).toBe(shown);
});
