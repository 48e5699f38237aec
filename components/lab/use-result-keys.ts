import { useRef, useState, type KeyboardEvent } from "react";
import type { TestResult } from "@/lib/lab/results";

const RESULT_KEYS: Record<string, TestResult> = { n: "negative", p: "positive", i: "indeterminate" };
/** Only a scanner types this fast. */
const SCANNER_MS = 30;

/**
 * Tells the result keys from a code typed or scanned on the plate by mistake, such as P0030 or n17. A code shows itself
 * only by its later keys, so `onCode` must take back the results that its first ones gave. The keys then stay off until
 * `resume`, or somebody typing without looking would go on in the wrong wells.
 */
export function useResultKeys(onCode: () => void) {
  const lastKeyAt = useRef(-Infinity);
  const [isStopped, setStopped] = useState(false);

  function resultOf({
    key,
    timeStamp,
    repeat,
    shiftKey,
    ctrlKey,
    metaKey,
    altKey,
  }: KeyboardEvent): TestResult | undefined {
    const isFromScanner = timeStamp - lastKeyAt.current < SCANNER_MS;
    const isTyped = /^\S$/.test(key) || (isFromScanner && (key === "Enter" || key === "Tab"));
    if (isStopped || !isTyped || repeat || ctrlKey || metaKey || altKey) return;
    lastKeyAt.current = timeStamp;
    const result = RESULT_KEYS[key.toLowerCase()];
    if (result && !shiftKey && !isFromScanner) return result;
    setStopped(true);
    onCode();
  }

  return { resultOf, isStopped, resume: () => setStopped(false) };
}
