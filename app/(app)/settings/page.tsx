import { guardedPage } from "@/app/guarded-page";
import { Form } from "@/components/forms/form";
import { AssaysTable } from "@/components/settings/assays";
import { ScaleFields } from "@/components/settings/scale-fields";
import { SettingsHeader } from "@/components/settings/settings-header";
import { Section } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { may } from "@/lib/roles";
import { getSettings } from "@/lib/server/settings/organisation";

export const metadata = { title: "Settings" };

export default guardedPage("view", async ({ actor }) => {
  const settings = await getSettings(actor);
  const mayEdit = may(actor, "administer");
  return (
    <>
      <SettingsHeader actor={actor} current="" />
      <Section
        title="Risks and harms"
        detail="The starting risks are secondary attack rates from before Omicron (Thompson et al. 2021). The starting harms are illustrative weights with no source: set your own. Only their ratios matter."
      >
        <fieldset disabled={!mayEdit} className="max-w-2xl">
          <Form
            action="/api/v1/settings/levels"
            method="PUT"
            submit="Save levels"
            done="Saved. Plans that were already made do not change."
            aside={!mayEdit && <span className="text-muted">Only an administrator can change these.</span>}
          >
            <ScaleFields scale={settings} />
          </Form>
        </fieldset>
      </Section>
      <Section
        title="Assays"
        detail="The starting assay is illustrative. Enter the figures that your lab has validated."
        actions={
          mayEdit && (
            <Link href="/settings/assays/new" className="button">
              Add an assay
            </Link>
          )
        }
      >
        <AssaysTable assays={settings.assays} mayEdit={mayEdit} />
      </Section>
    </>
  );
});
