import type { JobStatus } from "@/lib/server/jobs/read-job";
import type { Problem } from "@/lib/server/problems";
import { exchange, jsonIn, type CallOptions, type Method } from "./exchange";
import { followJob } from "./follow-job";

export type { CallOptions, Method, Progress } from "./exchange";

export class ApiError extends Error {
  constructor(readonly problem: Pick<Problem, "status" | "detail" | "errors">) {
    super(problem.detail);
  }
}

const NO_ANSWER = "The server did not answer. Nothing that you typed is lost: check the connection and try again.";

export async function api<Answer>(
  method: Method,
  url: string,
  body?: unknown,
  options: CallOptions = {},
): Promise<Answer> {
  return (await jsonIn(await call(method, url, body, options))) as Answer;
}

/** Resolves to a successful response, waiting for the job where the work is long. */
export async function call(method: Method, url: string, body: unknown, options: CallOptions): Promise<XMLHttpRequest> {
  const first = await exchange(method, url, body, options);
  const response = first.status === 202 ? await followJob((await jsonIn(first)) as JobStatus, options) : first;
  if (response.status > 0 && response.status < 400) return response;
  const problem = (await jsonIn(response).catch(() => undefined)) as Problem | undefined;
  throw new ApiError(problem?.detail ? problem : { status: response.status, detail: NO_ANSWER });
}

export function problemFrom(error: unknown): ApiError["problem"] {
  if (error instanceof ApiError) return error.problem;
  reportError(error);
  return { status: 0, detail: NO_ANSWER };
}
