import { unscopedDatabase } from "./client";

export async function checkHealth(): Promise<{ status: "ok" }> {
  await unscopedDatabase().$queryRaw`SELECT 1`;
  return { status: "ok" };
}
