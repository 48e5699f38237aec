import { randomUUID } from "node:crypto";
import type { Download } from "../../export/sheet";
import type { Actor } from "../access";
import type { Upload } from "../cohorts/import-cohort";
import { databaseUrl } from "../database/client";
import { withConnection } from "../database/connect";
import type { Claim } from "./current-job";
import type { JobTask } from "./job-tasks";

// Files go through the driver itself: Prisma would copy each one several times over as base64.

const query = <Row extends object>(sql: string, values: unknown[]) =>
  withConnection(databaseUrl(), async (client) => (await client.query<Row>(sql, values)).rows);

/** A task's arguments after the actor. The last may be a request's body or an upload, whose bytes are stored apart. */
interface Input {
  args: unknown[];
  last: "body" | "upload" | "plain";
}

function isUpload(arg: unknown): arg is Upload {
  return typeof arg === "object" && arg !== null && "file" in arg && arg.file instanceof Uint8Array;
}

function packed(args: unknown[]): { input: Input; file?: Uint8Array } {
  const last = args.at(-1);
  if (last instanceof Uint8Array) return { input: { args: args.with(-1, null), last: "body" }, file: last };
  if (isUpload(last)) return { input: { args: args.with(-1, last.fields), last: "upload" }, file: last.file };
  return { input: { args, last: "plain" } };
}

function unpacked({ args, last }: Input, file: Uint8Array): unknown[] {
  return last === "plain" ? args : args.with(-1, last === "body" ? file : { file, fields: args.at(-1) });
}

export async function storeJob(actor: Actor, task: JobTask, args: unknown[]): Promise<string> {
  const id = randomUUID();
  const { input, file } = packed(args);
  await query(`INSERT INTO "Job" (id, "organisationId", "userId", task, input, file) VALUES ($1, $2, $3, $4, $5, $6)`, [
    id,
    actor.organisationId,
    actor.id,
    task,
    JSON.stringify(input),
    file,
  ]);
  return id;
}

export async function loadJob({
  id,
  attempt,
}: Claim): Promise<{ task: JobTask; userId: string; args: unknown[] } | undefined> {
  const [job] = await query<{ task: JobTask; userId: string; input: Input; file: Buffer }>(
    `SELECT task, "userId", input, file FROM "Job" WHERE id = $1 AND attempt = $2 AND state = 'running'`,
    [id, attempt],
  );
  return job && { task: job.task, userId: job.userId, args: unpacked(job.input, job.file) };
}

/** Does nothing where the job has already ended or changed hands. */
export async function endJob({ id, attempt }: Claim, state: "done" | "failed", answer: object): Promise<void> {
  const { bytes, ...result } = answer as Partial<Download>;
  await query(
    `UPDATE "Job" SET state = $3, result = $4, file = $5, input = NULL, "heartbeatAt" = now() WHERE id = $1 AND attempt = $2 AND state = 'running'`,
    [id, attempt, state, JSON.stringify(result), bytes],
  );
}

export async function loadJobFile({ organisationId }: Actor, id: string): Promise<Uint8Array | undefined> {
  const [job] = await query<{ file: Buffer | null }>(
    `SELECT file FROM "Job" WHERE id = $1 AND "organisationId" = $2 AND state = 'done'`,
    [id, organisationId],
  );
  return job?.file ?? undefined;
}
