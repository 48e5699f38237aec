import Form from "next/form";
import { guardedPage } from "@/app/guarded-page";
import { Field } from "@/components/forms/fields";
import { RiskEstimates } from "@/components/settings/risk-estimates";
import { SettingsHeader } from "@/components/settings/settings-header";
import { Empty, Section } from "@/components/ui/layout";
import { ProblemNotice } from "@/components/ui/problem-notice";
import { may } from "@/lib/roles";
import { problemOf } from "@/lib/server/problems";
import { getSettings } from "@/lib/server/settings/organisation";
import { inThread } from "@/lib/server/threads/in-thread";

export const metadata = { title: "Risks from results" };

export default guardedPage("view", async ({ actor, query }) => {
  const { from = new Date(Date.now() - 28 * 86_400_000).toISOString().slice(0, 10), to } = query;
  const { risks } = await getSettings(actor);
  const learnt = await inThread("learnRisks", [actor, { from, to }]).catch(problemOf);
  return (
    <>
      <SettingsHeader actor={actor} current="/risks" />
      <Section title="What your results say the risks are" detail="Nothing changes until a planner adopts them.">
        <Form action="" prefetch={false} scroll={false} className="flex flex-wrap items-end gap-3">
          <Field name="from" label="Plans made from" type="date" initial={from} />
          <Field name="to" label="To" type="date" initial={to} />
          <button className="button">Estimate</button>
        </Form>
        {"detail" in learnt ? (
          <ProblemNotice problem={learnt} />
        ) : learnt.plans === 0 ? (
          <Empty>
            No plan from this period has results. Choose a longer one, or enter results on a plan’s Results tab.
          </Empty>
        ) : (
          <RiskEstimates learnt={learnt} risks={risks} mayAdopt={may(actor, "plan")} />
        )}
      </Section>
    </>
  );
});
