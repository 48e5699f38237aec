export const LEVELS = ["low", "average", "high"] as const;
export type Level = (typeof LEVELS)[number];

/** A person's risk or harm: a level, or their own number. */
export type Rating = Level | number;

/** A place in the 3 × 3 grid: the risk level, then the harm level. */
export type Cell = `${Level}-${Level}`;
export const CELLS = LEVELS.flatMap((risk) => LEVELS.map((harm): Cell => `${risk}-${harm}`));

export type Grid<Value> = Record<Cell, Value>;

export function gridOf<Value>(valueAt: (cell: Cell) => Value): Grid<Value> {
  return Object.fromEntries(CELLS.map((cell) => [cell, valueAt(cell)])) as Grid<Value>;
}

export function levelsOf(cell: Cell): { risk: Level; harm: Level } {
  const [risk, harm] = cell.split("-") as [Level, Level];
  return { risk, harm };
}

export function describeCell(cell: Cell): string {
  const { risk, harm } = levelsOf(cell);
  return `${risk} risk, ${harm} harm`;
}

export function isLevel(value: unknown): value is Level {
  return LEVELS.includes(value as Level);
}
