import writeExcelFile from "write-excel-file/node";
import type { CellValue, Sheet } from "./sheet";

const WIDTH_SAMPLE_ROWS = 200;

/** Text is written as text cells, which no spreadsheet runs as a formula, so it needs no guard. */
export async function workbookFile(sheets: readonly Sheet[]): Promise<Uint8Array> {
  const written = sheets.map(({ name, headings, rows }) => ({
    sheet: name,
    stickyRowsCount: 1,
    columns: headings.map((heading, index) => ({
      width: widthFor([heading, ...rows.slice(0, WIDTH_SAMPLE_ROWS).map((row) => row[index] ?? null)]),
    })),
    data: [headings.map((value) => ({ value, fontWeight: "bold" as const })), ...rows.map((row) => row.map(asStored))],
  }));
  return writeExcelFile(written).toBuffer();
}

function asStored(cell: CellValue): CellValue {
  // A workbook reads _x0041_ as the letter A unless its first underscore is itself escaped.
  return typeof cell === "string" ? cell.replace(/_(?=x[\dA-F]{4}_)/gi, "_x005F_") || null : cell;
}

function widthFor(cells: CellValue[]): number {
  return Math.min(70, 2 + Math.max(6, ...cells.map((cell) => String(cell ?? "").length)));
}
