import { lettersOf } from "../cohort/line-list/words";
import { countOf } from "../format";
import { badInput } from "../input";
import { readTable } from "../table/read-table";
import { HEADER_SEARCH_ROWS, type TableOptions } from "../table/table";
import { plainWellName, type Bench } from "./plates";
import type { Row } from "./record";

const HEADINGS = {
  result: ["result", "test result", "results", "interpretation", "call", "outcome"],
  pool: ["pool", "pool id", "pool label"],
  person: ["person", "person id", "id", "patient id", "contact id"],
  code: ["sample", "sample id", "sample name", "specimen", "specimen id", "barcode", "code"],
  plate: ["plate", "plate id", "plate name"],
  // Where a file has both, "Well" is a running number and "Well position" the name.
  well: ["well position", "well", "position"],
  attempt: ["attempt"],
  reason: ["reason"],
};
type Field = keyof typeof HEADINGS;

function columnsOf(cells: readonly string[]): [Field, number][] {
  const present = cells.map(lettersOf);
  return (Object.keys(HEADINGS) as Field[]).flatMap((field) => {
    const heading = HEADINGS[field].map(lettersOf).find((known) => present.includes(known));
    return heading ? [[field, present.indexOf(heading)]] : [];
  });
}

function headerScore(cells: readonly string[]): number {
  const found = columnsOf(cells).map(([field]) => field);
  return found.includes("result") && found.some((field) => ["pool", "person", "code", "well"].includes(field))
    ? found.length
    : 0;
}

type Options = Omit<TableOptions, "headerScore"> & { /** For a file that gives wells and no plate. */ plate?: string };

export async function readResultFile(
  file: Uint8Array,
  bench: Bench,
  options: Options,
): Promise<{ rows: Row[]; notes: string[] }> {
  const { rows: table, notes, rivalSheets } = await readTable(file, { ...options, headerScore });
  if (rivalSheets?.length) throw badInput("sheet", "Several sheets hold results. Name the one to read.");
  const header = table.slice(0, HEADER_SEARCH_ROWS).findIndex(headerScore);
  if (header < 0)
    throw badInput(
      "file",
      'No headings were found. The file needs a "result" column, and one of "pool", "person", "sample" or "well".',
    );

  const columns = columnsOf(table[header]!);
  const skipped = { blank: 0, controls: 0 };
  const rows = table.flatMap((cells, index): Row | [] => {
    if (index <= header || !cells.some(Boolean) || headerScore(cells) > 0) return [];
    const { attempt, ...sent }: Partial<Record<Field, string>> = Object.fromEntries(
      columns.filter(([, at]) => cells[at]).map(([field, at]) => [field, cells[at]]),
    );
    const skip = !sent.result
      ? "blank"
      : bench.controlWells.includes(plainWellName(sent.well ?? ""))
        ? "controls"
        : undefined;
    if (!skip)
      return { name: `row ${index + 1}`, sent: { plate: options.plate, ...sent, attempt: attempt && Number(attempt) } };
    skipped[skip]++;
    return [];
  });

  if (rows.length === 0) throw badInput("file", "The file holds no results.");
  if (skipped.blank > 0) notes.push(`Skipped ${countOf(skipped.blank, "row")} with no result.`);
  if (skipped.controls > 0)
    notes.push(`Skipped ${countOf(skipped.controls, "control well")}. PoolPlan does not judge controls.`);
  return { rows, notes };
}
