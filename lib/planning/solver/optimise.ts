import type { Objective } from "../request";
import { cheapestAdmissible, cheapestPeople, mostPeople } from "./cheapest-people";
import type { Layout } from "./layout";
import { leastHarm, type Answer } from "./least-harm";
import type { Problem } from "./problem";
import type { Stop } from "./stop";

/** No plan was found within the budget. */
export interface Shortfall {
  isProven: boolean;
  /** A capacity that would do. */
  testsNeeded: number;
}

/** Having no plan at all is worse than overrunning a very short time limit by this much. */
const LEAST_MS_TO_FIND_A_PLAN = 200;
/** The harm under `coverage` only breaks ties, so it is not worth a long proof unless the optimum was asked for. */
const TIE_BREAK_ROUNDS = 3;

export function valueOf(objective: Objective, { harmAverted, tested, load }: Layout): number {
  return { harm: harmAverted, coverage: tested, tests: load }[objective];
}

export function isBetter(objective: Objective, a: Layout, b: Layout): boolean {
  const lead = (valueOf(objective, a) - valueOf(objective, b)) * (objective === "tests" ? -1 : 1);
  return lead > 0 || (lead === 0 && a.harmAverted > b.harmAverted);
}

export function optimise(objective: Objective, problem: Problem, stop: Stop): Answer | Shortfall {
  const cheapest = cheapestPeople(problem);
  const patience = Math.max(stop.deadline, performance.now() + LEAST_MS_TO_FIND_A_PLAN);
  const admissible = cheapestAdmissible(cheapest, problem.budget, patience);
  if (admissible.load > problem.budget) {
    return { isProven: admissible.bound > problem.budget, testsNeeded: admissible.load };
  }
  const start = admissible.layout();

  switch (objective) {
    case "tests":
      return { layout: start, bound: admissible.bound };
    case "harm":
      return leastHarm(problem, start, stop);
    case "coverage": {
      const { cover, bound } = mostPeople(cheapest, problem.budget, start.tested, stop.deadline);
      const widest = cover?.layout() ?? start;
      const rounds = stop.gap === 0 ? stop.rounds : Math.min(stop.rounds, TIE_BREAK_ROUNDS);
      const asMany = { ...problem, minTested: widest.tested, maxTested: widest.tested };
      return { layout: leastHarm(asMany, widest, { ...stop, rounds }).layout, bound };
    }
  }
}
