import { guardedPage } from "@/app/guarded-page";
import { CountsForm } from "@/components/cohort/counts-form";
import { PeopleEditor } from "@/components/cohort/people-editor";
import { Importer } from "@/components/import/importer";
import { PageHeader } from "@/components/ui/layout";
import { Tabs } from "@/components/ui/tabs";
import { getSettings } from "@/lib/server/settings/organisation";

export const metadata = { title: "New cohort" };

const WAYS = { file: "Import a file", counts: "Enter counts", people: "Type people in" };

export default guardedPage("plan", async ({ actor, query }) => {
  const way = Object.keys(WAYS).find((known) => known === query.by) ?? "file";
  return (
    <>
      <PageHeader title="New cohort" parent={{ href: "/cohorts", label: "Cohorts" }} />
      <Tabs
        label="Ways to enter a cohort"
        tabs={Object.entries(WAYS).map(([by, label]) => ({ href: `?by=${by}`, label, isCurrent: by === way }))}
      />
      {way === "file" && <Importer />}
      {way === "counts" && <CountsForm scale={await getSettings(actor)} />}
      {way === "people" && <PeopleEditor />}
    </>
  );
});
