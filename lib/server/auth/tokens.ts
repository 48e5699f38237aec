import { fields, parseInput, requiredText } from "../../input";
import { access, found, type Actor } from "../access";
import { audit } from "../audit";
import { unscopedDatabase } from "../database/client";
import { hashOfSecret, randomSecret } from "./secrets";
import { ACTOR_FIELDS } from "./sessions";

const TOUCH_MS = 60_000;
const SHOWN = { id: true, name: true, createdAt: true, lastUsedAt: true } as const;

export const newTokenSchema = fields({ name: requiredText("Name the token after what will use it.") });

/** The token itself is returned this once, and only its hash is kept. */
export async function createToken(actor: Actor, input: unknown) {
  const store = access(actor, "view");
  const { name } = parseInput(newTokenSchema, input);
  const token = `pp_${randomSecret()}`;
  return store.$transaction(async (tx) => {
    const data = { name, hash: hashOfSecret(token), userId: actor.id, organisationId: actor.organisationId };
    const created = await tx.apiToken.create({ data, select: SHOWN });
    await audit(tx, actor, "token.create", created.id, name);
    return { ...created, token };
  });
}

export function listTokens(actor: Actor) {
  return access(actor, "view").apiToken.findMany({
    where: { userId: actor.id },
    select: SHOWN,
    orderBy: { createdAt: "desc" },
  });
}

export async function revokeToken(actor: Actor, id: string): Promise<void> {
  await access(actor, "view").$transaction(async (tx) => {
    const { name } = found(await tx.apiToken.findUnique({ where: { id, userId: actor.id } }), "token");
    await tx.apiToken.delete({ where: { id } });
    await audit(tx, actor, "token.revoke", id, name);
  });
}

export async function actorOfToken(token: string): Promise<Actor | undefined> {
  const { apiToken } = unscopedDatabase();
  const hash = hashOfSecret(token);
  const live = await apiToken.findUnique({
    where: { hash, user: { isActive: true } },
    select: { lastUsedAt: true, user: { select: ACTOR_FIELDS } },
  });
  if (live && Date.now() - (live.lastUsedAt?.getTime() ?? 0) > TOUCH_MS) {
    await apiToken.updateMany({ where: { hash }, data: { lastUsedAt: new Date() } });
  }
  return live?.user;
}
