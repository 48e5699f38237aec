import { guardedPage } from "@/app/guarded-page";
import { AssayForm } from "@/components/settings/assays";
import { PageHeader } from "@/components/ui/layout";
import { found } from "@/lib/server/access";
import { getSettings } from "@/lib/server/settings/organisation";

export const metadata = { title: "Assay" };

export default guardedPage("administer", async ({ actor, id }) => {
  const { assays } = await getSettings(actor);
  const saved =
    id === "new"
      ? undefined
      : found(
          assays.find((assay) => assay.id === id),
          "assay",
        );
  return (
    <>
      <PageHeader title={saved ? "Edit assay" : "New assay"} parent={{ href: "/settings", label: "Settings" }} />
      <AssayForm saved={saved} />
    </>
  );
});
