import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** This file sits one folder down both as source, in lib, and when built, in dist. Pages must not import it. */
export function inPackage(...path: string[]): string {
  return join(fileURLToPath(import.meta.url), "..", "..", ...path);
}
