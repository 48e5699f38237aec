"use client";

import type { Overview } from "@/lib/cohort/overview";
import { countOf, estimateOf, formatChance, formatEstimate, formatNumber, formatPercent } from "@/lib/format";
import type { Figures } from "@/lib/planning/plan";
import { ActionButton } from "../forms/action-button";
import { api } from "../forms/api";
import { useAnswer } from "../forms/use-answer";
import { Notice } from "../ui/notice";

const SAFER = { confidence: 0.95 };

interface OfferProps {
  planId: string;
  overview: Overview;
  mayPlan: boolean;
  hasResults: boolean;
}

/** A plan that fits only on average overruns about half of the time, and staff must be told. */
export function OverrunOffer(props: OfferProps) {
  return props.overview.figures.overrunProbability > 1 - SAFER.confidence ? <Offer {...props} /> : null;
}

function Offer({ planId, overview: { figures, testsUsed }, mayPlan, hasResults }: OfferProps) {
  const { answer, problem } = useAnswer(planId, (options) =>
    api<Overview>("POST", `/api/v1/plans/${planId}/what-if`, SAFER, options),
  );
  return (
    <Notice tone="caution" className="flex flex-wrap items-center justify-between gap-x-4 gap-y-2">
      <p className="flex-1 basis-80">
        <strong className="font-semibold">
          The chance of running out of tests is {formatChance(figures.overrunProbability)}.
        </strong>{" "}
        To be 95% sure of finishing this plan, have {countOf(testsUsed.high, "test")} ready.{" "}
        {answer ? costOf(answer.figures, figures) : (problem?.detail ?? "Working out a safer plan…")}
        {hasResults && " This plan already has results, which a new one would not take over."}
      </p>
      {answer && mayPlan && (
        <ActionButton action={`/api/v1/plans/${planId}/remake`} body={SAFER} next="/plans/{id}">
          Make the 95% sure plan
        </ActionButton>
      )}
    </Notice>
  );
}

function costOf(safer: Figures, present: Figures): string {
  const fewer = present.tested - safer.tested;
  const people =
    fewer === 0
      ? "as many people"
      : `${formatNumber(Math.abs(fewer))} ${fewer > 0 ? "fewer" : "more"} ${Math.abs(fewer) === 1 ? "person" : "people"}`;
  const loss = present.harmAverted > 0 ? 1 - safer.harmAverted / present.harmAverted : 0;
  return `Or use a plan that is 95% sure to fit: it tests ${people}, finds ${estimateOf(safer.casesFound, "case")} instead of ${formatEstimate(present.casesFound)}, and averts ${formatPercent(Math.abs(loss), 1)} ${loss >= 0 ? "less" : "more"} harm.`;
}
