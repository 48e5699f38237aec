import { useState } from "react";
import { isLevel, LEVELS } from "@/lib/cohort/grid";

interface RatingProps {
  kind: "risk" | "harm";
  /** A level, or a number as typed. */
  value: string;
  onChange(value: string): void;
  control: object;
}

const OWN = "own";

/** A choice of level that turns into a box for the person's own number. Emptying the box turns it back. */
export function RatingInput({ kind, value, onChange, control }: RatingProps) {
  const [isTyping, setTyping] = useState(false);
  if (isTyping || (value !== "" && !isLevel(value))) {
    return (
      <input
        {...control}
        autoFocus={isTyping}
        inputMode="decimal"
        placeholder={kind === "risk" ? "%" : "weight"}
        className="input w-24"
        value={value}
        onChange={({ target }) => onChange(target.value)}
        onFocus={() => setTyping(true)}
        onBlur={() => setTyping(false)}
      />
    );
  }
  return (
    <select
      {...control}
      className="input w-24 px-1"
      value={value}
      onChange={({ target }) => {
        setTyping(target.value === OWN);
        onChange(target.value === OWN ? "" : target.value);
      }}
    >
      <option value="" />
      {LEVELS.map((level) => (
        <option key={level}>{level}</option>
      ))}
      <option value={OWN}>{kind === "risk" ? "a percentage…" : "a weight…"}</option>
    </select>
  );
}
