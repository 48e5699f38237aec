"use client";

import type { ReactElement, ReactNode } from "react";
import { ResponsiveContainer } from "recharts";
import { useHydrated } from "../forms/use-hydrated";
import { Disclosure, Section } from "../ui/layout";

interface ChartProps {
  /** States the finding. */
  title: string;
  detail?: ReactNode;
  table: ReactNode;
  below?: ReactNode;
  isShort?: boolean;
  children: ReactElement;
}

export function Chart({ title, detail, table, below, isShort, children }: ChartProps) {
  // Recharts needs the browser's measurements, and its inline styles would break the content security policy.
  const isHydrated = useHydrated();
  return (
    <Section title={title} detail={detail}>
      <div
        role="img"
        aria-label={`Chart: ${title}. Its figures are in the table below.`}
        className={`${isShort ? "h-36" : "h-64"} text-xs`}
      >
        {isHydrated && (
          <ResponsiveContainer initialDimension={{ width: 300, height: 256 }}>{children}</ResponsiveContainer>
        )}
      </div>
      {below}
      <Disclosure summary="Show the table">{table}</Disclosure>
    </Section>
  );
}
