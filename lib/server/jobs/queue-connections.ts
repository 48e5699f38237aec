import pg from "pg";
import type PgBoss from "pg-boss";
import { databaseUrl } from "../database/client";
import { CONNECT_TIMEOUT_MS, RUNNING_APP } from "../database/connect";
import { logUnlessDatabaseAway } from "../log";

/** pg-boss's own pool would not follow the embedded database to another port. */
export class QueueConnections implements PgBoss.Db {
  private current?: { url: string; pool: pg.Pool };

  executeSql(text: string, values: unknown[]) {
    return this.pool().query(text, values);
  }

  async close(): Promise<void> {
    await this.current?.pool.end();
  }

  private pool(): pg.Pool {
    const url = databaseUrl();
    if (this.current?.url === url) return this.current.pool;
    this.close().catch(logUnlessDatabaseAway);
    const pool = new pg.Pool({
      connectionString: url,
      connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
      application_name: RUNNING_APP,
      min: 1,
      max: 3,
    });
    this.current = { url, pool: pool.on("error", logUnlessDatabaseAway) };
    return pool;
  }
}
