import { guardedPage } from "@/app/guarded-page";
import { BenchDownloads } from "@/components/lab/bench-downloads";
import { BenchForm } from "@/components/lab/bench-form";
import { LabTabs } from "@/components/lab/lab-tabs";
import { PlanHeader } from "@/components/plan/plan-header";
import { Columns } from "@/components/ui/layout";
import { planHasResults } from "@/lib/server/lab/result-history";
import { getPlanSummary } from "@/lib/server/plans/read-plan";

export const metadata = { title: "Worksheets" };

export default guardedPage("lab", async ({ actor, id, query }) => {
  const plan = await getPlanSummary(actor, id);
  return (
    <>
      <PlanHeader plan={plan} actor={actor} current="/bench" />
      <LabTabs split={plan.split} lab={query.lab} />
      <Columns>
        <BenchDownloads planId={id} lab={query.lab} isListed={plan.isListed} />
        <BenchForm planId={id} bench={plan.bench} hasResults={await planHasResults(actor, id)} />
      </Columns>
    </>
  );
});
