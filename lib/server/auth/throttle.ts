import { unscopedDatabase } from "../database/client";
import { Refusal } from "../problems";
import { hashOfSecret } from "./secrets";

const MOST_TRIES = 10;
const WINDOW_MINUTES = 15;

const keyOf = (email: string) => hashOfSecret(email.trim().toLowerCase());

/** Call it before checking a password, so that many guesses at once cannot all get in ahead of the count. */
export async function countTry(email: string): Promise<void> {
  const [tries] = await unscopedDatabase().$queryRaw<{ count: number }[]>`
    INSERT INTO "PasswordTries" AS tries (key, count, since) VALUES (${keyOf(email)}, 1, now())
    ON CONFLICT (key) DO UPDATE SET
      count = CASE WHEN tries.since > now() - ${WINDOW_MINUTES} * interval '1 minute' THEN tries.count + 1 ELSE 1 END,
      since = CASE WHEN tries.since > now() - ${WINDOW_MINUTES} * interval '1 minute' THEN tries.since ELSE now() END
    RETURNING count`;
  if (tries!.count <= MOST_TRIES) return;
  throw new Refusal(
    429,
    `There have been too many tries. Wait ${WINDOW_MINUTES} minutes, or ask an administrator for a reset link.`,
  );
}

export async function forgetTries(email: string): Promise<void> {
  await unscopedDatabase().passwordTries.deleteMany({ where: { key: keyOf(email) } });
}
