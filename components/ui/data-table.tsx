import type { ReactNode } from "react";

export interface TableColumn<Row> {
  heading: string;
  cell(row: Row, index: number): ReactNode;
  isNumber?: boolean;
  /** For a column of buttons, which needs a heading only for screen readers. */
  hidesHeading?: boolean;
}

interface TableProps<Row> {
  label: string;
  rows: readonly Row[];
  /** The first column heads each row. A falsy entry is left out. */
  columns: (TableColumn<Row> | false | undefined)[];
  keyOf?(row: Row): string | number;
}

export function DataTable<Row>({ label, rows, columns: given, keyOf }: TableProps<Row>) {
  const columns = given.filter((column) => !!column);
  return (
    <Scroller label={label}>
      <table className="data-table">
        <thead>
          <tr>
            {columns.map(({ heading, isNumber, hidesHeading }, place) => (
              <th key={place} scope="col" className={isNumber ? "text-right" : undefined}>
                <span className={hidesHeading ? "sr-only" : undefined}>{heading}</span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            <tr key={keyOf?.(row) ?? index}>
              {columns.map(({ cell, isNumber }, place) => {
                const Cell = place === 0 ? "th" : "td";
                return (
                  <Cell
                    key={place}
                    scope={place === 0 ? "row" : undefined}
                    className={isNumber ? "text-right whitespace-nowrap tabular-nums" : undefined}
                  >
                    {cell(row, index)}
                  </Cell>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}

/** Lets wide content scroll sideways on a phone, by touch or by keyboard. */
export function Scroller({ label, children }: { label: string; children: ReactNode }) {
  return (
    <div role="group" aria-label={label} tabIndex={0} className="scroller">
      {children}
    </div>
  );
}
