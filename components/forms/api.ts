import type { Problem } from "@/lib/server/problems";

export type Method = "GET" | "POST" | "PUT" | "PATCH" | "DELETE";

export class ApiError extends Error {
  constructor(readonly problem: Pick<Problem, "status" | "detail" | "errors">) {
    super(problem.detail);
  }
}

export interface Progress {
  stage: string;
  /** From 0 to 1, where it is known. */
  done?: number;
}

export interface CallOptions {
  signal?: AbortSignal;
  onProgress?(progress: Progress): void;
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

/** Resolves to a successful response. */
export async function call(method: Method, url: string, body: unknown, options: CallOptions): Promise<XMLHttpRequest> {
  const response = await exchange(method, url, body, options);
  if (response.status > 0 && response.status < 400) return response;
  const problem = (await jsonIn(response).catch(() => undefined)) as Problem | undefined;
  throw new ApiError(problem?.detail ? problem : { status: response.status, detail: NO_ANSWER });
}

/** Uses XMLHttpRequest, because fetch cannot report an upload's progress. A lost connection gives status 0. */
function exchange(
  method: Method,
  url: string,
  body: unknown,
  { signal, onProgress }: CallOptions,
): Promise<XMLHttpRequest> {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open(method, url);
    request.responseType = "blob";
    request.onload = request.onerror = () => resolve(request);
    request.onabort = () => reject(signal?.reason);
    signal?.addEventListener("abort", () => request.abort());

    if (body instanceof FormData) {
      request.upload.onprogress = ({ loaded, total }) =>
        onProgress?.(loaded < total ? { stage: "Uploading", done: loaded / total } : { stage: "Reading the file" });
      return request.send(body);
    }
    if (body !== undefined) request.setRequestHeader("content-type", "application/json");
    request.send(body === undefined ? null : JSON.stringify(body));
  });
}

async function jsonIn({ response }: XMLHttpRequest): Promise<unknown> {
  const text = await (response as Blob | null)?.text();
  return text ? JSON.parse(text) : undefined;
}

export function problemFrom(error: unknown): ApiError["problem"] {
  if (error instanceof ApiError) return error.problem;
  reportError(error);
  return { status: 0, detail: NO_ANSWER };
}
