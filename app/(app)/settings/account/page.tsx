import { guardedPage } from "@/app/guarded-page";
import { SettingsHeader } from "@/components/settings/settings-header";
import { Tokens } from "@/components/settings/tokens";
import { listTokens } from "@/lib/server/auth/tokens";

export const metadata = { title: "Your account" };

export default guardedPage("view", async ({ actor }) => (
  <>
    <SettingsHeader actor={actor} current="/account" />
    <Tokens tokens={await listTokens(actor)} />
  </>
));
