import { expect, inject, test } from "vitest";
import { withConnection } from "@/lib/server/database/connect";
import { knownMigrations, migrate } from "@/lib/server/database/migrate";
import { schemaDrift } from "@/scripts/schema-drift";
import { newDatabase, sql } from "../support/postgres";

const emptyDatabase = () => newDatabase(inject("app").databaseUrl);

test("the migrations give exactly schema.prisma, even when run twice at once", async () => {
  const url = await emptyDatabase();
  await Promise.all([withConnection(url, migrate), withConnection(url, migrate)]);
  expect(await schemaDrift(url)).toBeUndefined();

  await sql(url, 'ALTER TABLE "Cohort" DROP COLUMN name');
  expect(await schemaDrift(url)).toContain('"name"');
});

test("a migration that fails leaves nothing of itself", async () => {
  const url = await emptyDatabase();
  const broken = { name: "9_broken", sql: "CREATE TABLE half (id int); SELECT 1 / 0", checksum: "" };
  await expect(withConnection(url, (client) => migrate(client, [broken]))).rejects.toThrow("division by zero");
  expect(await sql(url, "SELECT to_regclass('half') AS half")).toEqual([{ half: null }]);
});

test("a database from a newer version is left alone", async () => {
  const url = await emptyDatabase();
  await withConnection(url, (client) =>
    migrate(client, [...knownMigrations(), { name: "9_future", sql: "SELECT 1", checksum: "" }]),
  );
  await expect(withConnection(url, migrate)).rejects.toThrow("Upgrade PoolPlan");
});
