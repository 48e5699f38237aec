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

/** A task's arguments after the actor. An upload, always the last of them, has its file stored apart. */
interface Input {
  args: unknown[];
  hasFile: boolean;
}

function isUpload(arg: unknown): arg is Upload {
  return typeof arg === "object" && arg !== null && "file" in arg && arg.file instanceof Uint8Array;
}

export async function storeJob(actor: Actor, task: JobTask, args: unknown[]): Promise<string> {
  const id = randomUUID();
  const upload = args.find(isUpload);
  const input: Input = {
    args: args.map((arg) => (arg === upload ? upload?.fields : arg)),
    hasFile: upload !== undefined,
  };
  await query(`INSERT INTO "Job" (id, "organisationId", "userId", task, input, file) VALUES ($1, $2, $3, $4, $5, $6)`, [
    id,
    actor.organisationId,
    actor.id,
    task,
    JSON.stringify(input),
    upload?.file,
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
  if (!job) return undefined;
  const { args, hasFile } = job.input;
  return {
    task: job.task,
    userId: job.userId,
    args: hasFile ? args.with(-1, { file: job.file, fields: args.at(-1) }) : args,
  };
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
