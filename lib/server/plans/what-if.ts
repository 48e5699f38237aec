import type { Assumptions } from "../../cohort/assumptions";
import type { Overview } from "../../cohort/overview";
import { planCohort } from "../../cohort/plan-cohort";
import { access, type Actor } from "../access";
import { findCohort } from "../cohorts/read-cohort";
import { getSettings } from "../settings/organisation";
import { withChanges } from "./make-plan";
import { checkPlanInput } from "./plan-input";
import { findPlan } from "./read-plan";

/** A plan that was worked out and not stored. */
export type WhatIf = Overview & { assumptions: Assumptions };

export async function whatIfForCohort(actor: Actor, cohortId: string, input: unknown): Promise<WhatIf> {
  const [{ profiles }, settings] = await Promise.all([findCohort(access(actor, "view"), cohortId), getSettings(actor)]);
  const { assumptions } = checkPlanInput(input, settings);
  return { assumptions, ...planCohort(profiles, assumptions).overview };
}

export async function whatIfForPlan(actor: Actor, planId: string, changes: unknown): Promise<WhatIf> {
  const [plan, settings] = await Promise.all([findPlan(access(actor, "view"), planId), getSettings(actor)]);
  const { assumptions } = checkPlanInput(withChanges(plan.assumptions, changes), settings);
  return { assumptions, ...planCohort(plan.profiles, assumptions).overview };
}
