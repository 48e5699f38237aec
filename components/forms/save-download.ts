import { call, type CallOptions } from "./api";

/** Long enough for any browser to have started saving. */
const KEEP_MS = 60_000;

export async function saveDownload(url: string, options: CallOptions): Promise<void> {
  const answer = await call("GET", url, undefined, options);
  const link = document.createElement("a");
  link.href = URL.createObjectURL(answer.response as Blob);
  link.download = decodeURIComponent(answer.getResponseHeader("content-disposition")?.split("UTF-8''")[1] ?? "");
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_MS);
}
