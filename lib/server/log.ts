import { errorCodeOf, isDatabaseAway } from "./database/errors";

/** Logs where a failure happened and of what kind it is. Its message is left out, as it may quote a person's data. */
export function logFailure(error: unknown): void {
  const kind = error instanceof Error ? [error.name, errorCodeOf(error)].filter(Boolean).join(" ") : typeof error;
  const stack = error instanceof Error ? (error.stack ?? "").replace(error.message, "") : "";
  const frames = stack.split("\n").filter((line) => line.startsWith("    at "));
  console.error([`${new Date().toISOString()} Unexpected failure: ${kind}`, ...frames].join("\n"));
  if (process.env.POOLPLAN_LOG_MESSAGES && error instanceof Error) console.error(error.message);
}

/** For background work, which simply tries again once the database is back. */
export function logUnlessDatabaseAway(error: unknown): void {
  if (!isDatabaseAway(error)) logFailure(error);
}
