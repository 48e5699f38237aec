import { countOf, countPeople, estimateOf, formatNumber, formatPercent } from "../format";
import type { Figures } from "../planning/plan";
import type { Overview } from "./overview";

/** The plan's answer in words, as the plan page, the PDF and the command line give it. */
export function answerOf({ figures, harmAvertedOneByOne }: Overview): { decision: string; consequence: string } {
  if (figures.tested === 0) {
    return { decision: `Test none of the ${countPeople(figures.people)}.`, consequence: "No harm is averted." };
  }
  const who =
    figures.tested === figures.people && figures.people > 1
      ? `all ${countPeople(figures.people)}`
      : `${formatNumber(figures.tested)} of ${countPeople(figures.people)}`;
  return {
    decision: `Test ${who}${howTested(figures)}.`,
    consequence: `Expect ${estimateOf(figures.expectedTests, "test")}. ${gainOver(harmAvertedOneByOne, figures)}`,
  };
}

function howTested({ individuals, pooled, pools }: Figures): string {
  if (pooled === 0) return individuals === 1 ? ", alone" : ", each alone";
  if (individuals === 0) return `, in ${countOf(pools, "pool")}`;
  return `: ${formatNumber(individuals)} alone and ${formatNumber(pooled)} in ${countOf(pools, "pool")}`;
}

function gainOver(oneByOne: number | undefined, { harmAverted, pooled }: Figures): string {
  if (oneByOne === undefined) return "Testing one by one could not cover those who must be tested.";
  if (oneByOne === 0) return harmAverted > 0 ? "Testing one by one would avert no harm." : "No harm can be averted.";
  const gain = harmAverted / oneByOne - 1;
  if (Math.abs(gain) < 0.005) return `This averts ${pooled > 0 ? "about " : ""}as much harm as testing one by one.`;
  return `This averts ${formatPercent(Math.abs(gain))} ${gain > 0 ? "more" : "less"} harm than testing one by one.`;
}

/** How close to the best the plan is proven to be. The gap is rounded up, so that no more is claimed than is known. */
export function proofOf({ gap }: { gap: number }): string {
  if (gap === 0) return "Proven optimal";
  const decimals = gap < 0.01 ? 2 : 1;
  const step = 10 ** -(decimals + 2);
  return `Proven within ${formatPercent(Math.ceil(gap / step) * step, decimals)} of the best`;
}

export const INDEPENDENCE =
  "The figures assume that infections are independent, and so are test errors given who is infected.";

export function marginOf({ worthOfOneMoreTest: worth }: { worthOfOneMoreTest?: number }): string | undefined {
  if (worth === undefined) return undefined;
  return worth > 0
    ? `At the margin, one more test averts about ${formatNumber(Number(worth.toPrecision(2)), 12)} units of harm.`
    : "More tests would avert no more harm.";
}
