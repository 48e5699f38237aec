import { access, type Actor } from "../access";
import type { Upload } from "../cohorts/import-cohort";
import { findCohortSummary } from "../cohorts/read-cohort";
import { findPlanSummary } from "../plans/read-plan";
import { findScenario } from "../scenarios/read-scenario";

// Below these sizes the work takes a second or two at most, and a trip through the queue would only slow it.
const PEOPLE = 20_000;
const PRINTED_PEOPLE = 1000;
const TEXT_BYTES = 1_000_000;
const WORKBOOK_BYTES = 250_000;

export function isLongUpload({ file }: Upload): boolean {
  const isZip = file[0] === 0x50 && file[1] === 0x4b;
  return file.length > (isZip ? WORKBOOK_BYTES : TEXT_BYTES);
}

export async function isLongCohort(actor: Actor, id: string): Promise<boolean> {
  const { isListed, people } = await findCohortSummary(access(actor, "view"), id);
  return isListed && people > PEOPLE;
}

export async function isLongScenario(actor: Actor, id: string): Promise<boolean> {
  return isLongCohort(actor, (await findScenario(access(actor, "view"), id)).cohortId);
}

export async function isLongPlan(
  actor: Actor,
  id: string,
  { format, placeholders }: Record<string, string> = {},
): Promise<boolean> {
  const { isListed, overview } = await findPlanSummary(access(actor, "view"), id);
  const { people, tested } = overview.figures;
  const isPrinted = format === "pdf" || format === "labels";
  return (isListed || placeholders !== undefined) && (people > PEOPLE || (isPrinted && tested > PRINTED_PEOPLE));
}
