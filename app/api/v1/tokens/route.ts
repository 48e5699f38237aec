import { createToken, listTokens } from "@/lib/server/auth/tokens";
import { readJson } from "@/lib/server/http/body";
import { created } from "@/lib/server/http/responses";
import { route } from "@/lib/server/http/route";

export const GET = route("view", async ({ actor }) => ({ items: await listTokens(actor) }));

export const POST = route("view", async ({ actor, request }) =>
  created(await createToken(actor, await readJson(request))),
);
