"use client";

import { estimateOf, formatEstimate, formatPercent } from "@/lib/format";
import type { Robustness, Trial } from "@/lib/planning/robustness";
import { Lines } from "../charts/line-chart";
import { api } from "../forms/api";
import { useAnswer } from "../forms/use-answer";
import { Columns } from "../ui/layout";
import { Waiting } from "../ui/waiting";

export function RobustnessPanel({ planId, capacity }: { planId: string; capacity?: number }) {
  const { answer, ...asking } = useAnswer(planId, (options) =>
    api<Robustness>("GET", `/api/v1/plans/${planId}/robustness`, undefined, options),
  );
  if (!answer) return <Waiting what="how the plan fares" asking={asking} />;

  const doubled = answer.prevalence.find(({ truth }) => truth === 2)!;
  const weakest = answer.sensitivity[0]!;
  const cases = [
    {
      trials: answer.prevalence,
      shown: doubled,
      when: "At twice the prevalence",
      label: "True prevalence, times the assumed",
      show: (factor: number) => `×${factor}`,
    },
    {
      trials: answer.sensitivity,
      shown: weakest,
      when: `At ${formatPercent(weakest.truth, 1)} sensitivity`,
      label: "True sensitivity",
      show: (value: number) => formatPercent(value, 1),
    },
  ];
  const lines = (figure: "expectedTests" | "expectedHarm") => ({
    "This plan": ({ fixed }: Trial) => fixed[figure],
    "Had we known": ({ informed }: Trial) => informed?.[figure],
  });

  return cases.map(({ trials, shown: { fixed, informed }, when, label, show }) => {
    const x = { label, show, of: ({ truth }: Trial) => truth, hasTickAtEachRow: true };
    const overruns = capacity !== undefined && fixed.expectedTests > capacity;
    return (
      <Columns key={label}>
        <Lines
          title={`${when}, this plan needs ${estimateOf(fixed.expectedTests, "test")}`}
          detail={overruns ? "That is more than the capacity." : undefined}
          rows={trials}
          x={x}
          y={{
            label: "Expected tests",
            marker: capacity === undefined ? undefined : { at: capacity, label: "Capacity" },
          }}
          lines={lines("expectedTests")}
        />
        <Lines
          title={`${when}, it leaves a harm of ${formatEstimate(fixed.expectedHarm)}${overruns ? ", given the extra tests" : ""}`}
          detail={
            informed &&
            `Had we known, a plan ${overruns ? "within the capacity " : ""}would leave ${formatEstimate(informed.expectedHarm)}.`
          }
          rows={trials}
          x={x}
          y={{ label: "Expected harm" }}
          lines={lines("expectedHarm")}
        />
      </Columns>
    );
  });
}
