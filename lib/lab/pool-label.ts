export function poolLabel(pool: number): string {
  return `P${String(pool).padStart(4, "0")}`;
}

/** The pool's number, or undefined where the text is no pool label. */
export function parsePoolLabel(label: string): number | undefined {
  const digits = /^p0*([1-9]\d{0,7})$/i.exec(label.trim())?.[1];
  return digits === undefined ? undefined : Number(digits);
}
