export const ACTIONS = ["individual", "pool", "untested"] as const;
export type Action = (typeof ACTIONS)[number];

export const ACTION_WORDS: Record<Action, string> = { individual: "alone", pool: "pooled", untested: "not tested" };

export interface Group {
  kind: Action;
  /** The number of people of each type, by type ID. */
  members: Record<string, number>;
  /** How many such groups there are. */
  repeat: number;
}

/** What a set of groups is expected to achieve and to use. */
export interface Figures {
  people: number;
  tested: number;
  individuals: number;
  pooled: number;
  pools: number;
  expectedHarm: number;
  harmAverted: number;
  expectedTests: number;
  casesFound: number;
  /** Infections that are not found, whether the person was tested or not. */
  casesMissed: number;
  falsePositives: number;
  /** The chance that the tests used, retests included, exceed the capacity. */
  overrunProbability: number;
}

export interface FeasiblePlan extends Figures {
  /** `solved` where the gap asked for was proven, `feasible` where it was not. */
  status: "solved" | "feasible";
  groups: Group[];
  /** The objective's figure: harm averted, people tested or expected tests. */
  value: number;
  /** No admissible plan has a better value. */
  bound: number;
  gap: number;
  /** The harm that one more test would avert at the margin. Only under the `harm` objective. */
  worthOfOneMoreTest?: number;
  warnings: string[];
  solveMs: number;
}

export interface NoPlan {
  /** `infeasible` is proven. `undecided` means that no plan was found to meet the rules, though one may exist. */
  status: "infeasible" | "undecided";
  reason: string;
  groups: [];
  solveMs: number;
}

export type Plan = FeasiblePlan | NoPlan;

/** For callers that cannot go on without a plan. */
export class NoPlanError extends Error {
  override name = "NoPlanError";

  constructor(readonly plan: NoPlan) {
    super(plan.reason);
  }
}
