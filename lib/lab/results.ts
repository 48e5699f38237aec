export const TEST_RESULTS = ["negative", "positive", "indeterminate"] as const;
export type TestResult = (typeof TEST_RESULTS)[number];

/** `missing` says that a person's specimen never arrived. */
export type Result = TestResult | "missing";

/** A result for a pool or for a person: exactly one of `pool` and `position` is set. */
export interface Entry {
  pool: number | null;
  position: number | null;
  result: Result;
  /** Which of the person's own tests this was, from 1, where that is known. */
  attempt: number | null;
}

export type Target = Pick<Entry, "pool" | "position">;

export function isConclusive({ result }: { result: Result }): boolean {
  return result === "positive" || result === "negative";
}

// "Undetermined" is left out on purpose: PCR software writes it where nothing amplified, and people where nothing is known.
const WORDS: Record<Result | "withdrawn", string[]> = {
  positive: ["positive", "pos", "detected", "reactive", "+", "+ve"],
  negative: ["negative", "neg", "not detected", "undetected", "non reactive", "nonreactive", "not reactive", "-ve"],
  indeterminate: ["indeterminate", "inconclusive", "invalid", "equivocal"],
  missing: ["missing", "not received", "no specimen"],
  withdrawn: ["withdrawn"],
};

export function resultIn(text: string): Result | "withdrawn" | undefined {
  const words = text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/(?<=\w)[\s_-]+/g, " ")
    .replace(/\.$/, "")
    .trim();
  return (Object.keys(WORDS) as (keyof typeof WORDS)[]).find((result) => WORDS[result].includes(words));
}
