import { access, authorise, found, type Actor } from "../access";
import { fromJson } from "../database/json";
import { Prisma } from "../generated/client";
import { Refusal, type Problem } from "../problems";
import { JOB_TASKS, type JobTask } from "./job-tasks";

/** A job is seen only by the user who asked for it, and only while their role still allows the work. */
export async function getJob(actor: Actor, id: string) {
  const select = { id: true, task: true, state: true, stage: true, done: true };
  const job = found(await access(actor, "view").job.findUnique({ where: { id, userId: actor.id }, select }), "job");
  const task = job.task as JobTask;
  authorise(actor, JOB_TASKS[task].permission);
  return {
    ...job,
    task,
    isOver: job.state !== "queued" && job.state !== "running",
    url: `/api/v1/jobs/${id}`,
    resultUrl: `/api/v1/jobs/${id}/result`,
  };
}

export type JobStatus = Awaited<ReturnType<typeof getJob>>;

/** What the task answered. Throws the task's own refusal where it failed. */
export async function getJobResult(actor: Actor, id: string): Promise<{ task: JobTask; result: object }> {
  const { task, state, isOver } = await getJob(actor, id);
  if (!isOver) throw new Refusal(409, "The work is not finished yet. Ask again in a moment.");
  if (state === "cancelled") throw new Refusal(409, "The work was cancelled.");
  const { result } = found(
    await access(actor, "view").job.findUnique({ where: { id }, select: { result: true } }),
    "job",
  );
  if (state === "failed") throw Refusal.of(fromJson<Problem>(result));
  return { task, result: fromJson<object>(result) };
}

/** A job that has already ended stays as it is, which its state then shows. */
export async function cancelJob(actor: Actor, id: string): Promise<JobStatus> {
  await access(actor, "view").job.updateMany({
    where: { id, userId: actor.id, state: { in: ["queued", "running"] } },
    data: { state: "cancelled", input: Prisma.DbNull, file: null },
  });
  return getJob(actor, id);
}
