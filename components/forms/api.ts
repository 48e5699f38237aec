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

/** Uses XMLHttpRequest, because fetch cannot report an upload's progress. */
export function api<Answer>(
  method: Method,
  url: string,
  body?: unknown,
  { signal, onProgress }: CallOptions = {},
): Promise<Answer> {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open(method, url);
    request.responseType = "json";
    request.onerror = () => reject(new ApiError({ status: 0, detail: NO_ANSWER }));
    request.onabort = () => reject(signal?.reason);
    request.onload = () => {
      if (request.status < 400) return resolve(request.response as Answer);
      const problem = request.response as Problem | null;
      reject(new ApiError(problem?.detail ? problem : { status: request.status, detail: NO_ANSWER }));
    };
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

export function problemFrom(error: unknown): ApiError["problem"] {
  if (error instanceof ApiError) return error.problem;
  reportError(error);
  return { status: 0, detail: NO_ANSWER };
}
