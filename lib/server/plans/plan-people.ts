import { z } from "zod";
import { groupBy } from "../../collections";
import { downloadOptionsSchema } from "../../export/download-options";
import { oneOf, parseInput } from "../../input";
import { parsePoolLabel } from "../../lab/pool-label";
import type { PlanPerson } from "../../lab/run";
import { STATUSES, type Status } from "../../lab/status";
import { ACTIONS, type Action } from "../../planning/plan";
import { access, type Actor, type Transaction } from "../access";
import { auditView } from "../audit";
import { listedPersonFrom, personMatches } from "../cohorts/person-rows";
import { readInBatches } from "../database/bulk";
import type { PlanPerson as PlanPersonRow, Prisma } from "../generated/client";
import { pageFields, pageOf, pageQuerySchema, type Page } from "../paging";
import { findPlanSummary, type PlanSummary } from "./read-plan";

export function planPersonFrom(row: PlanPersonRow): PlanPerson {
  return {
    ...listedPersonFrom(row),
    action: row.action as Action,
    pool: row.pool,
    lab: row.lab,
    status: row.status as Status,
  };
}

export function readPlanPeople(
  tx: Transaction,
  planId: string,
  where: Prisma.PlanPersonWhereInput = {},
): Promise<PlanPerson[]> {
  return readInBatches(
    (batch) => tx.planPerson.findMany({ ...batch, where: { AND: [where, batch.where], planId } }),
    planPersonFrom,
  );
}

/** Finds a plan whose people are about to be shown, and records that they were. */
export async function openPlanPeople(tx: Transaction, actor: Actor, planId: string): Promise<PlanSummary> {
  const plan = await findPlanSummary(tx, planId);
  await auditView(tx, actor, "plan.view-people", plan);
  return plan;
}

export const planPeopleQuerySchema = z.object({
  ...pageFields,
  action: oneOf(ACTIONS).optional(),
  status: oneOf(STATUSES).optional(),
  lab: downloadOptionsSchema.shape.lab,
});

/** The search finds part of an ID, name, barcode, household or site, or a whole pool label. */
export async function listPlanPeople(actor: Actor, planId: string, input: unknown): Promise<Page<PlanPerson>> {
  const store = access(actor, "lab");
  await openPlanPeople(store, actor, planId);
  const { action, status, lab, ...query } = parseInput(planPeopleQuerySchema, input);
  const pool = parsePoolLabel(query.q);
  const where = {
    planId,
    action,
    status,
    lab,
    OR: query.q ? [...personMatches(query.q), ...(pool ? [{ pool }] : [])] : undefined,
  };
  return pageOf(query, store.planPerson.count({ where }), async (window) =>
    (await store.planPerson.findMany({ where, ...window, orderBy: { position: "asc" } })).map(planPersonFrom),
  );
}

export async function listPools(
  actor: Actor,
  planId: string,
  input: unknown,
): Promise<Page<{ pool: number; members: PlanPerson[] }>> {
  const store = access(actor, "lab");
  const { overview, isListed } = await openPlanPeople(store, actor, planId);
  return pageOf(
    parseInput(pageQuerySchema, input),
    Promise.resolve(isListed ? overview.figures.pools : 0),
    async ({ skip, take }) => {
      const people = await readPlanPeople(store, planId, { pool: { gt: skip, lte: skip + take } });
      return [...groupBy(people, ({ pool }) => pool!)]
        .map(([pool, members]) => ({ pool, members }))
        .sort((a, b) => a.pool - b.pool);
    },
  );
}
