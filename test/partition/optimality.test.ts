import { describe, expect, test } from "vitest";
import { expectLeastCost } from "./brute-force";
import { anySizes, outcomesOf, smallTypes, smallVectors } from "./instances";

const FEW_DIMENSIONS = [
  [1, 2],
  [2, 1],
  [2, 2],
  [2, 3],
  [2, 4],
  [3, 1],
  [3, 2],
  [4, 1],
  [5, 1],
];
const MANY_DIMENSIONS = [
  [3, 3],
  [4, 2],
];
const FAR_APART = [1, 1e6, 1e12];

describe.each([
  ["vectors", smallVectors, "convex-integer-program"],
  ["types", smallTypes, "convex-flow"],
])("on %s, the answer equals brute force", (_, small, convexMethod) => {
  const outcomes = (runs, kind, optionsOf = () => ({})) =>
    outcomesOf(runs, (random) => expectLeastCost(small(random, kind, optionsOf(random))));

  test.each(["general", "separable"])("for a %s cost with any sizes and forbidden sums", async (kind) => {
    expect(await outcomes(100, kind, () => ({ sizes: anySizes }))).toEqual(
      [`${kind}-dynamic-program`, "infeasible"].sort(),
    );
  });

  test("for a convex cost", async () => {
    expect(await outcomes(70, "convex")).toEqual([convexMethod, "infeasible"]);
  });

  test("for a convex cost whose terms differ in scale by up to 10¹²", async () => {
    expect(await outcomes(70, "convex", () => ({ weights: FAR_APART }))).toContain(convexMethod);
  });

  test("for a convex cost with size lists", async () => {
    expect(await outcomes(60, "convex", () => ({ sizes: anySizes }))).toContain("separable-dynamic-program");
  });

  test("for a concave cost in up to four dimensions", async () => {
    const options = (random) => ({ shape: random.pick(FEW_DIMENSIONS), largest: random.pick([1, 4, 1e6, 1e11]) });
    expect(await outcomes(120, "concave", options)).toEqual(["infeasible", "vertex-enumeration"]);
  });

  test("for a concave cost in more dimensions", async () => {
    const options = (random) => ({ shape: random.pick(MANY_DIMENSIONS) });
    expect(await outcomes(30, "concave", options)).toContain("general-dynamic-program");
  });

  test("for a concave cost with size lists", async () => {
    const options = (random) => ({ shape: random.pick(FEW_DIMENSIONS), sizes: anySizes });
    expect(await outcomes(40, "concave", options)).toContain("general-dynamic-program");
  });
});

test("a convex cost equals brute force where the sums range too widely to list", async () => {
  const check = (random) => expectLeastCost(smallVectors(random, "convex", { largest: 300, reach: 500 }));
  expect(await outcomesOf(20, check)).toContain("convex-integer-program");
});

test("a convex cost equals brute force where the attributes are too large for the integer program", async () => {
  const check = (random) => expectLeastCost(smallVectors(random, "convex", { largest: 1e6, reach: 1e6 }));
  expect(await outcomesOf(30, check)).toContain("separable-dynamic-program");
});
