import pg from "pg";

export const CONNECT_TIMEOUT_MS = 10_000;
/** Each instance and worker keeps a connection open under this name. */
export const RUNNING_APP = "poolplan";

/** A plain connection, for the work that Prisma does not do: locks, migrations and backups. */
export async function connect(url: string): Promise<pg.Client> {
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: CONNECT_TIMEOUT_MS });
  // A lost connection also fails the query in flight and the next one, which is where it is handled.
  client.on("error", () => undefined);
  await client.connect();
  return client;
}

export async function withConnection<Result>(
  url: string,
  work: (client: pg.Client) => Promise<Result>,
): Promise<Result> {
  const client = await connect(url);
  try {
    return await work(client);
  } finally {
    await client.end();
  }
}
