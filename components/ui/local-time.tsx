"use client";

import { useHydrated } from "../forms/use-hydrated";

/** In the reader's time zone, which only the browser knows. */
export function LocalTime({ at }: { at: Date | string }) {
  const date = new Date(at);
  const local = date.toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
  return (
    <time dateTime={date.toISOString()} className="whitespace-nowrap">
      {useHydrated() ? local : `${date.toISOString().slice(0, 16).replace("T", " ")} UTC`}
    </time>
  );
}
