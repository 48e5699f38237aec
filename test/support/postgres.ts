import { randomUUID } from "node:crypto";
import { rmSync } from "node:fs";
import { withConnection } from "../../lib/server/database/connect";
import { giveToPostgres } from "../../lib/server/database/embedded/account";
import { leaseEmbeddedDatabase } from "../../lib/server/database/embedded/lease";
import { scratchFolder } from "./command";

/** A real PostgreSQL in a scratch folder. */
export async function startPostgres() {
  const folder = scratchFolder();
  giveToPostgres(folder);
  let url;
  const release = await leaseEmbeddedDatabase(folder, (ready) => (url = ready));
  return {
    url,
    async stop() {
      await release();
      rmSync(folder, { recursive: true });
    },
  };
}

/** Makes an empty database on the server at `serverUrl`, and returns its address. */
export async function newDatabase(serverUrl) {
  const name = `test_${randomUUID().replaceAll("-", "")}`;
  await sql(serverUrl, `CREATE DATABASE ${name}`);
  return new URL(`/${name}`, serverUrl).href;
}

export async function sql(url, statement, values = undefined) {
  return (await withConnection(url, (client) => client.query(statement, values))).rows;
}
