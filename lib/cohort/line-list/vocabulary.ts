import type { Level } from "../grid";
import { wordsOf } from "./words";

function dictionary<Meaning extends string>(entries: Record<Meaning, string>): Map<string, Meaning> {
  const meanings = Object.keys(entries) as Meaning[];
  return new Map(
    meanings.flatMap((meaning) => entries[meaning].split(/,\s+/).map((words) => [words, meaning] as const)),
  );
}

const LEVEL_WORDS = dictionary<Level>({
  low: "low, l, lo",
  average: "average, avg, medium, moderate, med, mod, mid, m",
  high: "high, h, hi",
});

const EXPOSURE_WORDS = dictionary<Level>({
  low: "casual",
  average:
    "gathering, social, social gathering, family gathering, friends, family or friends, gathering with family or friends",
  high: "household, same household, household member, home",
});

const FLAG_WORDS = dictionary({ yes: "yes, y, true, t, 1, x, checked", no: "no, n, false, f, 0, unchecked, none" });

const BLANK_WORDS = new Set([
  "",
  "unknown",
  "unk",
  "no classification",
  "unclassified",
  "not assessed",
  "n a",
  "na",
  "null",
]);

/** Go.Data's raw exports wrap each value in the name of its language token. */
const GO_DATA_TOKEN = /^lng reference data category (risk level|occupation) /;

export function plainWords(cell: string): string {
  return wordsOf(cell).replace(GO_DATA_TOKEN, "");
}

export function isBlank(cell: string): boolean {
  return /^[\s\-–—.?_]*$/.test(cell) || (/\p{L}/u.test(cell) && BLANK_WORDS.has(plainWords(cell)));
}

/** A doubt or a comparison, as in "high?" or "<low", is for staff to settle. */
const isQualified = (cell: string) => /[?<>≤≥~+]/.test(cell);

export function levelIn(cell: string): Level | undefined {
  if (isQualified(cell)) return undefined;
  // SORMAS ends some categories with "med", for medical staff. Go.Data starts them with a number.
  const words = plainWords(cell)
    .replace(/^\d (?=low|average|medium|moderate|high)/, "")
    .replace(/ (risk( med)?|harm)$|^(risk|harm) /, "");
  return LEVEL_WORDS.get(words);
}

export function saysNoRisk(cell: string): boolean {
  return /^no (identified )?risk$/.test(plainWords(cell));
}

export function exposureIn(cell: string): Level | undefined {
  return isQualified(cell) ? undefined : EXPOSURE_WORDS.get(plainWords(cell).replace(/ (contact|exposure)$/, ""));
}

export function flagIn(cell: string): "yes" | "no" | undefined {
  if (/^([✓✔☑]|symptomatic)$/i.test(cell)) return "yes";
  if (/^(asymptomatic|no symptoms)$/i.test(cell)) return "no";
  return isQualified(cell) ? undefined : FLAG_WORDS.get(plainWords(cell));
}
