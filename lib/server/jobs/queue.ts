import PgBoss from "pg-boss";
import { databaseUrl } from "../database/client";
import { CONNECT_TIMEOUT_MS, withConnection } from "../database/connect";
import { MIGRATION_LOCK } from "../database/migrate";
import { logUnlessDatabaseAway } from "../log";
import { sharedQueue } from "./shared-queue";

export const JOBS = "jobs";
export const UPKEEP = "upkeep";

export interface Queue {
  boss: PgBoss;
  /** This process's own workers, which need not wait for their next poll. */
  workers: string[];
  send(id: string): Promise<void>;
}

export async function openQueue(): Promise<Queue> {
  const options = { connectionString: databaseUrl(), max: 3, connectionTimeoutMillis: CONNECT_TIMEOUT_MS };
  const boss = new PgBoss(options);
  boss.on("error", logUnlessDatabaseAway);
  // Instances that start together would otherwise race to create the queue's tables.
  await withConnection(databaseUrl(), async (client) => {
    await client.query("SELECT pg_advisory_lock($1)", [MIGRATION_LOCK]);
    await boss.start();
    // A "short" queue holds one waiting message for each key, so sending again is harmless.
    for (const name of [JOBS, UPKEEP])
      await boss.createQueue(name, { name, policy: "short", retryLimit: 0, expireInHours: 2 });
  });

  const workers: string[] = [];
  async function send(id: string) {
    await boss.send(JOBS, { id }, { singletonKey: id });
    for (const worker of workers) boss.notifyWorker(worker);
  }
  return (sharedQueue.poolplanQueue = { boss, workers, send });
}
