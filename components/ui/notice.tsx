import type { ComponentProps } from "react";

const TONES = {
  info: "border-accent/30 bg-accent-soft",
  good: "border-good/30 bg-good-soft",
  caution: "border-caution/30 bg-caution-soft",
  danger: "border-danger/30 bg-danger-soft text-danger",
};

export function Notice({
  tone = "info",
  className = "",
  ...rest
}: { tone?: keyof typeof TONES } & ComponentProps<"div">) {
  return <div className={`rounded-md border px-3 py-2 ${TONES[tone]} ${className}`} {...rest} />;
}
