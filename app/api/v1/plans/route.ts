import { route } from "@/lib/server/http/route";
import { listPlans, planDocument } from "@/lib/server/plans/read-plan";

export const GET = route("view", async ({ actor, query }) => {
  const page = await listPlans(actor, query);
  return { ...page, items: page.items.map(planDocument) };
});
