import { checkRequest } from "@/lib/planning/request";
import { solveBaseline } from "../baseline";
import cases from "../cases.json";
import { geometricMean, rounded, summaryOf, timedSolve } from "../measure";

const requests = cases.map(({ request }) => checkRequest(request));
for (const request of requests) timedSolve(request);

const rows = cases.map(({ name, bestKnown }, index) => {
  const request = requests[index]!;
  return { name, bestKnown, plan: timedSolve(request, 5), baseline: solveBaseline(request) };
});

console.table(
  rows.map(({ name, bestKnown, plan, baseline }) => ({
    name,
    ms: rounded(plan.solveMs),
    "gap %": rounded(plan.gap * 100),
    "of best known": (plan.value / bestKnown).toFixed(5),
    "HiGHS ms": rounded(baseline.ms),
    "HiGHS of best known": (baseline.value / bestKnown).toFixed(5),
  })),
);
console.table([
  {
    ...summaryOf(rows.map(({ plan }) => plan)),
    "geometric mean ms": rounded(geometricMean(rows.map(({ plan }) => plan.solveMs))),
    "HiGHS proven": rows.filter(({ baseline }) => baseline.isProven).length,
    "HiGHS geometric mean ms": rounded(geometricMean(rows.map(({ baseline }) => baseline.ms))),
    "times faster": rounded(geometricMean(rows.map(({ plan, baseline }) => baseline.ms / plan.solveMs))),
  },
]);
