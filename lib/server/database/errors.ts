const UNREACHABLE_CODES =
  /^(P100[128]|P1017|P2024|P2037|08...|57P0.|53300|ECONN\w+|EPIPE|ETIMEDOUT|EHOSTUNREACH|ENOTFOUND|EAI_AGAIN)$/;
const UNREACHABLE_WORDS =
  /^(Connection terminated|Client has encountered a connection error|timeout exceeded when trying to connect)|Unable to start a transaction|ConnectionClosed|DatabaseNotReachable/m;

export function errorCodeOf(error: unknown): string | undefined {
  return error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : undefined;
}

/** Prisma wraps the driver's error in several ways, so every layer is looked at. */
export function isDatabaseAway(error: unknown, depth = 0): boolean {
  if (typeof error !== "object" || error === null || depth > 4) return false;
  const { code, originalCode, kind, message, cause, meta, driverAdapterError } = error as Record<string, unknown>;
  return (
    [code, originalCode].some((value) => typeof value === "string" && UNREACHABLE_CODES.test(value)) ||
    [message, kind].some((value) => typeof value === "string" && UNREACHABLE_WORDS.test(value)) ||
    [cause, meta, driverAdapterError].some((inner) => isDatabaseAway(inner, depth + 1))
  );
}
