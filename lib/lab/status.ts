import type { Action } from "../planning/plan";

export const STATUSES = ["untested", "pending", "retest", "presumed-negative", "negative", "positive"] as const;
export type Status = (typeof STATUSES)[number];

export function statusBeforeResults(action: Action): Status {
  return action === "untested" ? "untested" : "pending";
}

export const STATUS_LABELS: Record<Status, string> = {
  untested: "Untested",
  pending: "Pending",
  retest: "Retest",
  "presumed-negative": "Presumed negative",
  negative: "Negative",
  positive: "Positive",
};
