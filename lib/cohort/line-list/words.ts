/** Lower-case words with no accents or punctuation, so that "Risk_Level " and "risk level" compare as equal. */
export function wordsOf(text: string): string {
  return text
    .normalize("NFKD")
    .replace(/(?<=[a-z])\p{M}/giu, "")
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, " ")
    .trim();
}

export function lettersOf(text: string): string {
  return wordsOf(text).replaceAll(" ", "");
}

/** What makes two cells the same value when staff map values: everything but letter case and spacing. */
export function valueKey(text: string): string {
  return text.normalize("NFC").toLowerCase().replace(/\s+/g, " ").trim();
}
