import { requestFor } from "../cohort/assumptions";
import { poolLabel } from "../lab/pool-label";
import { csvFile } from "./csv";
import type { PlanRecord } from "./plan-record";
import { groupsSheet, peopleSheet, summarySheet } from "./plan-sheets";
import { downloadOf, type Download } from "./sheet";
import { workbookFile } from "./workbook";

export const PLAN_FORMATS = ["csv", "xlsx", "json"] as const;
export type PlanFormat = (typeof PLAN_FORMATS)[number];

export async function planDownload(plan: PlanRecord, format: PlanFormat): Promise<Download> {
  const title = plan.isSynthetic ? `${plan.name} synthetic` : plan.name;
  if (format === "json") return downloadOf(title, format, `${JSON.stringify(planJson(plan))}\n`);
  const sheet = plan.people ? peopleSheet(plan.people) : groupsSheet(plan);
  return downloadOf(title, format, format === "csv" ? csvFile(sheet) : await workbookFile([sheet, summarySheet(plan)]));
}

function planJson({ name, createdAt, isSynthetic, assumptions, profiles, groups, overview, people }: PlanRecord) {
  return {
    name,
    createdAt,
    isSynthetic,
    request: requestFor(profiles, assumptions),
    plan: { ...overview.figures, groups },
    people: people?.map((person) => ({ ...person, pool: person.pool === null ? null : poolLabel(person.pool) })),
  };
}
