import type pg from "pg";

/** Loads the database's code only for the commands that need it. */
export async function withDatabase<Result>(work: () => Promise<Result>): Promise<Result> {
  return (await import("../server/database/open")).withDatabase(work);
}

/** For backups, which take the database as it is, without migrating it. */
export async function withPlainConnection(work: (client: pg.Client) => Promise<void>): Promise<void> {
  const [{ reachDatabase }, { withConnection }] = await Promise.all([
    import("../server/database/open"),
    import("../server/database/connect"),
  ]);
  const database = await reachDatabase();
  await withConnection(process.env.DATABASE_URL!, work).finally(database.close);
}
