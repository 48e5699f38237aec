import { expect, test } from "vitest";
import { assess, figuresOf, testsUsedBy } from "@/lib/planning/figures";
import binGroup2 from "../fixtures/cases/bingroup2.json";
import fda from "../fixtures/cases/fda-pool-sizes.json";
import { expectClose, solve } from "../support/plans";

const casesOf = (kind) => binGroup2.cases.filter((example) => example.kind === kind);
const typeOf = (risk, index, count = 1) => ({ id: `t${index}`, count, risk, harmUndetected: 1, harmDetected: 0 });

/** binGroup2 gives accuracies as [pool, individual]. */
function assayOf({ Se, Sp }, maxPoolSize) {
  const assay = { sensitivity: Se[1], specificity: Sp[1], poolSpecificity: Sp[0], maxPoolSize };
  return maxPoolSize === 1 ? assay : { ...assay, poolSensitivity: { 2: Se[0], [maxPoolSize]: Se[0] } };
}

function judgeOneGroup(input, risks) {
  const members = risks.map((risk, index) => [typeOf(risk, index), 1]);
  const groups = [assess(risks.length === 1 ? "individual" : "pool", members, 1, assayOf(input, risks.length))];
  return { ...figuresOf(groups, Infinity), variance: testsUsedBy(groups).deviation ** 2 };
}

test.each(casesOf("homogeneous-pool"))("$id matches binGroup2 to 1e-10", ({ input, expected }) => {
  const { expectedTests, variance, casesFound, casesMissed, falsePositives } = judgeOneGroup(
    input,
    Array(input.size).fill(input.p),
  );
  const trueNegatives = input.size * (1 - input.p) - falsePositives;
  expectClose(expectedTests, expected.expectedTests, 1e-10);
  expectClose(variance, expected.varianceTests, 1e-10);
  expectClose(casesFound / (casesFound + casesMissed), expected.PSe, 1e-10);
  expectClose(trueNegatives / (trueNegatives + falsePositives), expected.PSp, 1e-10);
  expectClose(casesFound / (casesFound + falsePositives), expected.PPV, 1e-10);
  expectClose(trueNegatives / (trueNegatives + casesMissed), expected.NPV, 1e-10);
});

test.each(casesOf("heterogeneous-pool"))("$id matches binGroup2 to 1e-10", ({ input, expected }) => {
  const figures = judgeOneGroup(input, input.risks);
  const overPeople = (each) => input.risks.reduce((total, risk, person) => total + each(risk, person), 0);
  expectClose(figures.expectedTests, expected.expectedTests, 1e-10);
  expectClose(figures.variance, expected.varianceTests, 1e-10);
  expectClose(
    figures.casesFound,
    overPeople((risk, person) => risk * expected.perPerson.PSe[person]),
    1e-10,
  );
  expectClose(
    figures.falsePositives,
    overPeople((risk, person) => (1 - risk) * (1 - expected.perPerson.PSp[person])),
    1e-10,
  );
});

function bestPools(risk, size, assay) {
  const people = size * 10_000;
  const plan = solve({ types: [typeOf(risk, 0, people)], assay, objective: "tests", gap: 0 });
  expect(plan.groups).toEqual([{ kind: "pool", members: { t0: size }, repeat: 10_000 }]);
  return plan.expectedTests / people;
}

test.each(casesOf("optimal-pool-size"))("$id has binGroup2's best pool size", ({ input, expected }) => {
  expectClose(bestPools(input.p, expected.size, assayOf(input, input.maxSize)), expected.testsPerPerson, 1e-10);
});

test.each(fda.rows)("a prevalence of $p has the FDA's pool size, $size", ({ p, size, peoplePerTest }) => {
  const testsPerPerson = bestPools(p, size, { sensitivity: 1, specificity: 1, maxPoolSize: 100 });
  expect(1 / testsPerPerson).toBeCloseTo(peoplePerTest, 2);
});

test.each(casesOf("optimal-informative-dorfman"))("$id is matched or bettered", (example) => {
  const { input, expected, betterThanBinGroup2 } = example;
  const types = input.risks.map((risk, index) => typeOf(risk, index));
  const plan = solve({ types, assay: assayOf(input, input.n), objective: "tests" });
  expect(plan.expectedTests).toBeLessThanOrEqual((betterThanBinGroup2 ?? expected).expectedTests + 1e-10);
});
