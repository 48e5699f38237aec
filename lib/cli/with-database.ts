/** Loads the database's code only for the commands that need it. */
export async function withDatabase<Result>(work: () => Promise<Result>): Promise<Result> {
  return (await import("../server/database/open")).withDatabase(work);
}
