import { z } from "zod";

export const words = z.string();
export const id = z.string();
export const flag = z.boolean();
export const figure = z.number();
export const count = z.int().min(0);
export const moment = z.string().describe("An ISO 8601 time");

export function listOf(item: z.ZodType) {
  return z.object({ items: z.array(item) });
}

export function pageOf(item: z.ZodType) {
  return listOf(item).extend({ page: count, pageSize: count, total: count });
}

export const problem = z.object({
  type: words,
  title: words,
  status: count,
  detail: words,
  errors: z.array(z.object({ field: words, message: words })).optional(),
  planStatus: z.enum(["infeasible", "undecided"]).optional(),
  reason: words.optional(),
});

export const job = z.object({
  id,
  task: words,
  state: z.enum(["queued", "running", "done", "failed", "cancelled"]),
  isOver: flag,
  stage: words,
  done: figure.nullable().describe("The share of this stage that is done"),
  url: words,
  resultUrl: words,
});
