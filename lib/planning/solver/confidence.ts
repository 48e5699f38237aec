import { sum } from "../../collections";
import { chancePositive } from "../dorfman";
import type { TestingInstance } from "../instance";
import type { Objective } from "../request";
import { testsUsed } from "../tests-used";
import { cheapestPeople } from "./cheapest-people";
import { searchExhaustively } from "./exhaustive";
import { layoutOf, retestChanceOf, type Layout } from "./layout";
import type { Answer } from "./least-harm";
import { isBetter, optimise, valueOf, type Shortfall } from "./optimise";
import { headCount, optionsOf, type Problem } from "./problem";
import { gapBetween, isPast, type Stop } from "./stop";

export interface ConfidenceTask {
  instance: TestingInstance;
  objective: Objective;
  problem: Problem;
  /** The greatest chance of overrun that is allowed. */
  allowed: number;
  stop: Stop;
}

/** Multiples of the price on variance that suits the plan made without regard to overrun. */
const CAUTIONS = { harm: [1, 2], coverage: [1, 2], tests: [1, 0.5, 0.25, 0.125, 2, 4] };
const MOST_BUDGETS_TRIED = 10;
const ROUNDS_PER_TRIAL = 2;
/** In tests: budgets closer together than this give plans that are as good as the same. */
const FINEST_BUDGET_STEP = 0.1;

/**
 * The best plan found whose chance of overrun is allowed. Trial plans pay for variance and get smaller budgets, and
 * each is judged on its true distribution. Unless the cohort is small enough to search exhaustively, the bound is
 * that of the problem without this rule, which only removes plans.
 */
export function optimiseWithConfidence(task: ConfidenceTask): Answer | Shortfall {
  const { objective, problem, allowed, stop } = task;
  if (poolsCannotHelp(task)) return optimise(objective, oneByOne(problem), stop);

  const halfTime = (performance.now() + stop.deadline) / 2;
  const unruled = optimise(objective, problem, { ...stop, deadline: halfTime });
  const trials = new Trials(task);
  if (!("layout" in unruled)) return { ...unruled, testsNeeded: trials.leastNeeded() };
  const { needed, used } = trials.judge(unruled.layout);
  if (needed <= problem.budget) return unruled;

  // The tangent to mean + z·√variance at this plan.
  const reserve = needed - used.mean;
  for (const multiple of CAUTIONS[objective]) {
    trials.tryCaution((multiple * reserve) / (2 * used.deviation ** 2), problem.budget - reserve / (2 * multiple));
  }
  if (!trials.best || !isPast(stop.deadline)) trials.try(oneByOne(problem));

  const { best } = trials;
  if (best && gapBetween(valueOf(objective, best.layout), unruled.bound) <= stop.gap && objective !== "coverage") {
    return { ...best, bound: unruled.bound };
  }
  const { layout, isComplete } = searchExhaustively(objective, problem, allowed, best?.layout, stop);
  if (!layout) return { isProven: isComplete, testsNeeded: trials.leastNeeded() };
  const bound = isComplete ? valueOf(objective, layout) : unruled.bound;
  return { layout, bound, worthOfOneMoreTest: (best ?? unruled).worthOfOneMoreTest };
}

/** Where no overrun at all is allowed, a pool that can be positive must be budgeted as more than its members alone. */
function poolsCannotHelp({ objective, problem: { batches, options, budget }, allowed }: ConfidenceTask): boolean {
  const clearest = 1 - (batches[0]?.[0].risk ?? 0);
  const canBeSurelyNegative = options.some(({ test }) => test && chancePositive(test, clearest) === 0);
  const hasRoomForRetests = objective === "tests" && budget >= headCount(batches) + 1;
  return allowed === 0 && !canBeSurelyNegative && !hasRoomForRetests;
}

function oneByOne(problem: Problem): Problem {
  return { ...problem, options: problem.options.slice(0, 1) };
}

/** Keeps the best trial plan that is safe enough. */
class Trials {
  best: Answer | undefined;

  constructor(private readonly task: ConfidenceTask) {}

  /** The capacity that a plan needs, with its distribution of tests used. */
  judge({ blocks }: Layout) {
    const used = testsUsed(
      sum(blocks, ({ repeat }) => repeat),
      blocks.map((block) => ({ size: block.option.size, chance: retestChanceOf(block), repeat: block.repeat })),
    );
    return { needed: Math.max(used.mean, used.enoughFor(this.task.allowed)), used };
  }

  /** Homes in on the largest budget that is safe at one price on variance. */
  tryCaution(caution: number, firstBudget: number): void {
    const { instance, objective, problem, stop } = this.task;
    const options = optionsOf(instance, caution);
    if (objective === "tests") return void this.try({ ...problem, options, budget: Infinity });

    const closeEnough = Math.max(FINEST_BUDGET_STEP, (stop.gap * problem.budget) / 2);
    let [low, high, budget] = [0, Infinity, Math.max(0, firstBudget)];
    for (let tried = 0; tried < MOST_BUDGETS_TRIED && high - low > closeEnough; tried++) {
      if (isPast(stop.deadline) && (this.best || tried > 1)) return;
      const { load, spare } = this.try({ ...problem, options, budget });
      if (spare < 0) high = Math.min(budget, load);
      else low = budget;
      const aim = load + spare + (spare < 0 ? -closeEnough : 0);
      budget = aim > low && aim < high ? aim : Math.min(low + Math.max(1, 2 * closeEnough), (low + high) / 2);
    }
  }

  /** Solves a variant of the problem. Gives the load of its plan, and the tests that the plan has to spare. */
  try(variant: Problem): { load: number; spare: number } {
    const { objective, problem, stop } = this.task;
    const trial = optimise(objective, variant, { ...stop, rounds: ROUNDS_PER_TRIAL });
    if (!("layout" in trial)) return { load: trial.testsNeeded, spare: FINEST_BUDGET_STEP };

    const trueOption = new Map(problem.options.map((option) => [option.size, option]));
    const layout = layoutOf(
      trial.layout.blocks.map((block) => ({ ...block, option: trueOption.get(block.option.size)! })),
    );
    const spare = problem.budget - this.judge(layout).needed;
    if (spare >= 0 && (!this.best || isBetter(objective, layout, this.best.layout))) this.best = { ...trial, layout };
    return { load: trial.layout.load, spare };
  }

  /** A capacity at which the people who must be tested fit with confidence. */
  leastNeeded(): number {
    const cheapest = cheapestPeople(this.task.problem);
    return Math.min(cheapest.required, this.judge(cheapest.cover(cheapest.required).layout()).needed);
  }
}
