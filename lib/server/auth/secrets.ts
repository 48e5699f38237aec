import { createHash, randomBytes } from "node:crypto";
import { unscopedDatabase } from "../database/client";

export function randomSecret(): string {
  return randomBytes(32).toString("base64url");
}

/** A random secret is too long to guess, so a fast hash is enough to store it by. */
export function hashOfSecret(secret: string): string {
  return createHash("sha256").update(secret).digest("hex");
}

/** Made on first use and kept with the data, so that every instance has the same one. */
export async function sharedSecret(name: string): Promise<string> {
  const { secret } = unscopedDatabase();
  await secret.createMany({ data: { name, value: randomSecret() }, skipDuplicates: true });
  return (await secret.findUniqueOrThrow({ where: { name } })).value;
}
