import { z } from "zod";
import { placeholdersFor } from "../../cohort/placeholders";
import { placePeople } from "../../cohort/placement";
import { PLAN_FORMATS, planDownload } from "../../export/plan-download";
import type { PlanPerson } from "../../export/plan-record";
import type { Download } from "../../export/sheet";
import { oneOf, parseInput } from "../../input";
import { statusBeforeResults } from "../../lab/status";
import { access, SNAPSHOT, type Actor } from "../access";
import { audit } from "../audit";
import { readPlanPeople } from "./plan-people";
import { findPlan } from "./read-plan";

export const flagInQuery = z.stringbool("Use true or false.");

export const downloadQuerySchema = z.object({
  format: oneOf(PLAN_FORMATS).default("csv"),
  /** For a cohort of counts: one numbered row a person, in place of the groups. */
  placeholders: flagInQuery.default(false),
});

export async function downloadPlan(actor: Actor, id: string, input: unknown): Promise<Download> {
  const { plan, query } = await access(actor, "lab").$transaction(async (tx) => {
    const plan = await findPlan(tx, id);
    const query = parseInput(downloadQuerySchema, input);
    const people: PlanPerson[] | undefined = plan.isListed ? await readPlanPeople(tx, id) : undefined;
    await audit(tx, actor, "plan.download", id, `${plan.name} as ${query.format}`);
    return { plan: { ...plan, people }, query };
  }, SNAPSHOT);

  if (!plan.people && query.placeholders) {
    const placed = placePeople(placeholdersFor(plan.profiles), plan.groups);
    plan.people = placed.map((person) => ({ ...person, status: statusBeforeResults(person.action) }));
  }
  return planDownload(plan, query.format);
}
