import { reportProgress } from "../../progress";
import type { Transaction } from "../access";
import { Prisma } from "../generated/client";

const BATCH = 10_000;

/**
 * Inserts rows several times faster than createMany. The table and the column names come from the code, and the values
 * travel as one parameter.
 */
export async function insertRows<Item>(
  tx: Transaction,
  table: Prisma.ModelName,
  items: readonly Item[],
  rowOf: (item: Item, index: number) => { organisationId: string },
): Promise<void> {
  for (let first = 0; first < items.length; first += BATCH) {
    reportProgress("Storing", first / items.length);
    const rows = items.slice(first, first + BATCH).map((item, index) => rowOf(item, first + index));
    const name = Prisma.raw(`"${table}"`);
    const columns = Prisma.raw(
      Object.keys(rows[0]!)
        .map((column) => `"${column}"`)
        .join(),
    );
    await tx.$executeRaw`
      INSERT INTO ${name} (${columns})
      SELECT ${columns} FROM json_populate_recordset(NULL::${name}, ${JSON.stringify(rows)}::text::json)`;
  }
}

export interface Batch {
  where: { position: { gt: number } };
  orderBy: { position: "asc" };
  take: number;
}

/** Reads rows in order of position, a batch at a time, which keeps Prisma's working copies small. */
export async function readInBatches<Row extends { position: number }, Item>(
  read: (batch: Batch) => Promise<Row[]>,
  itemOf: (row: Row) => Item,
): Promise<Item[]> {
  reportProgress("Loading the people");
  const items: Item[] = [];
  for (let after = -1; ;) {
    const rows = await read({ where: { position: { gt: after } }, orderBy: { position: "asc" }, take: BATCH });
    for (const row of rows) items.push(itemOf(row));
    if (rows.length < BATCH) return items;
    after = rows.at(-1)!.position;
  }
}

/** For statements that take a list, which PostgreSQL limits in length. */
export function inBatches<Item>(items: readonly Item[]): Item[][] {
  return Array.from({ length: Math.ceil(items.length / BATCH) }, (_, batch) =>
    items.slice(batch * BATCH, (batch + 1) * BATCH),
  );
}
