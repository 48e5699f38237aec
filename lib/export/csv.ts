import Papa from "papaparse";
import { guardFormula } from "../table/formula-guard";
import type { CellValue, Sheet } from "./sheet";

export function csvText({ headings, rows }: Pick<Sheet, "headings" | "rows">): string {
  const guarded = (cell: CellValue) => (typeof cell === "string" ? guardFormula(cell) : cell);
  // Excel splits at semicolons in some countries, which would start a new, unguarded cell inside an unquoted one.
  const quotes = (cell: unknown) => typeof cell === "string" && /[;\t]/.test(cell);
  return `${Papa.unparse(
    [headings, ...rows].map((row) => row.map(guarded)),
    { quotes },
  )}\r\n`;
}

/** Excel needs a byte-order mark to read UTF-8. Plain ASCII goes without, as some programs choke on one. */
export function csvFile(sheet: Pick<Sheet, "headings" | "rows">): string {
  const text = csvText(sheet);
  return /[^\0-\x7F]/.test(text) ? `\uFEFF${text}` : text;
}
