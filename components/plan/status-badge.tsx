import { STATUS_LABELS, type Status } from "@/lib/lab/status";
import { Badge, type BadgeTone } from "../ui/badge";

const TONES: Record<Status, BadgeTone> = {
  untested: "plain",
  pending: "info",
  retest: "caution",
  "presumed-negative": "good",
  negative: "good",
  positive: "danger",
};

export function StatusBadge({ status }: { status: Status }) {
  return <Badge tone={TONES[status]}>{STATUS_LABELS[status]}</Badge>;
}
