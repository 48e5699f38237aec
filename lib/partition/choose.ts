import { convexTerms } from "./convex/terms";
import type { CostForms } from "./costs";
import type { Counts, Instance } from "./instance";
import { solveByFlow } from "./methods/flow";
import { solveGeneral } from "./methods/general";
import { solveByIntegerProgram } from "./methods/integer-program";
import { solveSeparable } from "./methods/separable";
import { solveAtVertices } from "./methods/vertices";
import type { Cost, Method } from "./types";

interface Attempt {
  method: Method;
  /** An optimal partition, or undefined where there is none. */
  run(): Counts | undefined | Promise<Counts>;
}

/** Past this many dimensions, vertices multiply so fast that the dynamic program is tried first. */
const FEW_DIMENSIONS = 4;

export const TRACTABLE: Record<Method, string> = {
  "general-dynamic-program":
    "It suits few parts and few, small attributes, such as 60 agents, 2 parts and 2 attributes up to 5.",
  "separable-dynamic-program": "It suits few types or distinct vectors, such as 3 types of 20 agents in 10 parts.",
  "convex-integer-program":
    "It suits size intervals and small attributes, such as 200 agents, 4 parts and 2 attributes up to 5.",
  "convex-flow": "It suits size intervals and few types and parts, such as 20 of each, with any number of agents.",
  "vertex-enumeration":
    "It suits size intervals and a small (parts − 1) × attributes, such as 500 distinct vectors at 2, or 30 at 4.",
};

/** The methods that apply, the one made for this kind of cost first. */
export function methodsFor(instance: Instance, kind: Cost["kind"], { whole, ofPart, ofTerm }: CostForms): Attempt[] {
  const programs: Attempt[] = [{ method: "general-dynamic-program", run: () => solveGeneral(instance, whole) }];
  if (ofPart) programs.unshift({ method: "separable-dynamic-program", run: () => solveSeparable(instance, ofPart) });

  const hasIntervals = instance.parts.every(({ only }) => !only);
  if (ofTerm) {
    // Built whichever method runs, so that a cost that is not convex is always refused.
    const terms = convexTerms(instance, ofTerm);
    const convex: Attempt = instance.vectors
      ? { method: "convex-integer-program", run: () => solveByIntegerProgram(instance, terms) }
      : { method: "convex-flow", run: () => solveByFlow(instance, terms) };
    return hasIntervals ? [convex, ...programs] : programs;
  }
  if (kind !== "concave" || !hasIntervals) return programs;
  const concave: Attempt = { method: "vertex-enumeration", run: () => solveAtVertices(instance, whole) };
  const dimensions = (instance.parts.length - 1) * instance.dimension;
  return dimensions <= FEW_DIMENSIONS ? [concave, ...programs] : [...programs, concave];
}
