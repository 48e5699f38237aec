import type { Sizes } from "./problem";

/** What a partition costs, given each part's sum of attributes or, for types, its count of each type. */
export type Cost =
  | { kind: "general" | "concave"; /** `sums` is by part, then by attribute. */ f(sums: number[][]): number }
  | { kind: "separable"; f(part: number, sum: number[]): number }
  | { kind: "convex"; f(part: number, attribute: number, x: number): number };

export type Method =
  | "general-dynamic-program"
  | "separable-dynamic-program"
  | "convex-integer-program"
  | "convex-flow"
  | "vertex-enumeration";

export interface VectorProblem {
  /** A vector of whole numbers for each agent. */
  attributes: readonly (readonly number[])[];
  parts: readonly Sizes[];
  cost: Cost;
}

export interface TypeProblem {
  /** The number of agents of each type. */
  counts: readonly number[];
  parts: readonly Sizes[];
  cost: Cost;
}

export type VectorResult =
  | { status: "optimal"; cost: number; /** Each agent's part. */ assignment: number[]; method: Method }
  | { status: "infeasible" };

export type TypeResult =
  | { status: "optimal"; cost: number; /** By part, then by type. */ counts: number[][]; method: Method }
  | { status: "infeasible" };
