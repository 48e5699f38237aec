import type { Download } from "../../export/sheet";
import type { Problem } from "../problems";

export function created(body: unknown): Response {
  return Response.json(body, { status: 201 });
}

/** With a name it is saved, and without one shown. */
export type FileAnswer = Omit<Download, "fileName"> & { fileName?: string };

export function fileResponse({ fileName, contentType, bytes }: FileAnswer): Response {
  const headers = new Headers({ "content-type": contentType });
  if (fileName) headers.set("content-disposition", dispositionFor(fileName));
  return new Response(bytes as Uint8Array<ArrayBuffer>, { headers });
}

function dispositionFor(fileName: string): string {
  const ascii = fileName
    .normalize("NFKD")
    .replace(/[^\w.-]/g, "")
    .replace(/^[-.]*(?=\.)/, "poolplan");
  return `attachment; filename="${ascii}"; filename*=UTF-8''${encodeURIComponent(fileName)}`;
}

export function problemResponse(problem: Problem): Response {
  const headers = new Headers({ "content-type": "application/problem+json" });
  if (problem.status === 401) headers.set("www-authenticate", "Bearer");
  if (problem.status === 429 || problem.status === 503) headers.set("retry-after", "5");
  return new Response(JSON.stringify(problem), { status: problem.status, headers });
}
