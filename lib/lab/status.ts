import type { Action } from "../planning/plan";
import { isConclusive, type Entry, type Result } from "./results";

export const STATUSES = ["untested", "pending", "retest", "presumed-negative", "negative", "positive"] as const;
export type Status = (typeof STATUSES)[number];

export const STATUS_LABELS: Record<Status, string> = {
  untested: "Untested",
  pending: "Pending",
  retest: "Retest",
  "presumed-negative": "Presumed negative",
  negative: "Negative",
  positive: "Positive",
};

/**
 * The reporting rules. They depend only on which results stand, never on the order in which they came. A person's own
 * test outranks their pool's, and a pool says nothing about a specimen that was not in it.
 */
export function statusOf(
  action: Action,
  poolResult: Result | undefined,
  own: readonly Pick<Entry, "result">[],
): Status {
  const conclusive = own.find(isConclusive);
  if (conclusive) return conclusive.result as "positive" | "negative";
  if (own.some(({ result }) => result === "indeterminate")) return "retest";
  if (action === "untested" || own.some(({ result }) => result === "missing")) return "untested";
  if (poolResult === undefined) return "pending";
  return poolResult === "negative" ? "presumed-negative" : "retest";
}

export function isMissing({ action, status }: { action: Action; status: Status }): boolean {
  return status === "untested" && action !== "untested";
}

export function noteOn(person: { action: Action; status: Status }): string {
  if (isMissing(person)) return "The specimen never arrived.";
  if (person.status === "presumed-negative") return "The test was pooled, which can miss a weak infection.";
  if (person.status === "retest")
    return person.action === "pool"
      ? "The first test was pooled. A test alone is needed."
      : "The test was indeterminate.";
  return person.action === "pool" && person.status !== "pending"
    ? "Planned as pooled. This result is from a test alone."
    : "";
}
