import type { Download } from "../../export/sheet";
import type { Problem } from "../problems";

export function created(body: unknown): Response {
  return Response.json(body, { status: 201 });
}

export function jsonText(text: string): Response {
  return new Response(text, { headers: { "content-type": "application/json" } });
}

export function attachment({ fileName, contentType, bytes }: Download): Response {
  const ascii = fileName
    .normalize("NFKD")
    .replace(/[^\w.-]/g, "")
    .replace(/^[-.]*(?=\.)/, "poolplan");
  const disposition = `attachment; filename="${ascii}"; filename*=UTF-8''${encodeURIComponent(fileName)}`;
  return new Response(bytes as Uint8Array<ArrayBuffer>, {
    headers: { "content-type": contentType, "content-disposition": disposition },
  });
}

export function problemResponse(problem: Problem): Response {
  const headers = new Headers({ "content-type": "application/problem+json" });
  if (problem.status === 401) headers.set("www-authenticate", "Bearer");
  if (problem.status === 429 || problem.status === 503) headers.set("retry-after", "5");
  return new Response(JSON.stringify(problem), { status: problem.status, headers });
}
