import { randomBytes } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import { Refusal } from "../problems";

/** Sets the security headers. Returns false where it has refused the request and answered it. */
export function guard(request: IncomingMessage, response: ServerResponse, publicUrl: URL, isDev: boolean): boolean {
  const policy = contentSecurityPolicy(randomBytes(16).toString("base64"), isDev);
  // Next reads the nonce from the request, and puts it on its own scripts.
  request.headers["content-security-policy"] = policy;
  request.headers["x-poolplan-path"] = request.url;
  response.setHeader("content-security-policy", policy);
  response.setHeader("x-content-type-options", "nosniff");
  response.setHeader("referrer-policy", "same-origin");
  response.setHeader("cross-origin-opener-policy", "same-origin");
  if (publicUrl.protocol === "https:") response.setHeader("strict-transport-security", "max-age=31536000");

  if (!isCrossSiteWrite(request, publicUrl)) return true;
  const { problem } = new Refusal(403, "This change was sent from another site, so it was refused.");
  response.writeHead(problem.status, { "content-type": "application/problem+json" }).end(JSON.stringify(problem));
  return false;
}

function contentSecurityPolicy(nonce: string, isDev: boolean): string {
  return [
    "default-src 'self'",
    `script-src 'self' 'nonce-${nonce}' 'strict-dynamic'${isDev ? " 'unsafe-eval'" : ""}`,
    `style-src 'self' ${isDev ? "'unsafe-inline'" : `'nonce-${nonce}'`}`,
    "img-src 'self' data:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join("; ");
}

/** A browser names the origin of every write. Programs name none, and carry no cookie that could be abused. */
function isCrossSiteWrite({ method = "GET", headers }: IncomingMessage, publicUrl: URL): boolean {
  if (["GET", "HEAD", "OPTIONS"].includes(method)) return false;
  if (headers["sec-fetch-site"] === "cross-site") return true;
  if (headers.origin === undefined) return headers["sec-fetch-site"] === "same-site";
  return ![publicUrl.origin, `http://${headers.host}`, `https://${headers.host}`].includes(headers.origin);
}
