// Text that already starts with apostrophes before such a character gets one more, which keeps the guard reversible.
const NEEDS_GUARD = /^'*[=+\-@\t\r＝＋－＠]/;

/** Stops a spreadsheet from running a CSV cell as a formula. */
export function guardFormula(cell: string): string {
  return NEEDS_GUARD.test(cell) ? `'${cell}` : cell;
}

export function unguardFormula(cell: string): string {
  return cell.startsWith("'") && NEEDS_GUARD.test(cell) ? cell.slice(1) : cell;
}
