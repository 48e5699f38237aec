import { chownSync, statSync } from "node:fs";
import { dirname } from "node:path";

const NOBODY = 65534;

/** PostgreSQL refuses to run as root, so root runs it as nobody. */
export const postgresAccount = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : undefined;

export function giveToPostgres(path: string): void {
  if (postgresAccount) chownSync(path, postgresAccount.uid, postgresAccount.gid);
}

/** The first folder on the way up from `path` that PostgreSQL's account may not enter. */
export function closedFolderAbove(path: string): string | undefined {
  if (!postgresAccount) return undefined;
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats && stats.uid !== NOBODY && (stats.mode & 0o001) === 0) return path;
  return dirname(path) === path ? undefined : closedFolderAbove(dirname(path));
}
