import type { Actor, Transaction } from "../access";
import { Prisma } from "../generated/client";
import { JOB_TASKS } from "../jobs/job-tasks";

/** Risk, harm, site, occupation, pool and status stay, so every total does. The new ID is random, and links to nothing. */
const ERASED = Prisma.sql`id = 'erased-' || left(md5(gen_random_uuid()::text), 16), name = '', household = '', barcode = ''`;

export const ERASED_REASON = "(erased)";

/** Returns how many rows were erased. */
export function eraseInCohorts(tx: Transaction, { organisationId }: Actor, which: Prisma.Sql): Promise<number> {
  return tx.$executeRaw`UPDATE "Person" SET ${ERASED} WHERE "organisationId" = ${organisationId} AND ${which}`;
}

export function eraseInPlans(tx: Transaction, { organisationId }: Actor, which: Prisma.Sql): Promise<number> {
  return tx.$executeRaw`UPDATE "PlanPerson" SET ${ERASED} WHERE "organisationId" = ${organisationId} AND ${which}`;
}

/** A finished job may still hold names, or an error that quotes a row. */
export async function dropFinishedJobs(tx: Transaction): Promise<void> {
  const naming = Object.entries(JOB_TASKS).flatMap(([task, { mayNamePeople }]) => (mayNamePeople ? task : []));
  await tx.job.deleteMany({ where: { OR: [{ state: "failed" }, { state: "done", task: { in: naming } }] } });
}
