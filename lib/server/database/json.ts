import type { Prisma } from "../generated/client";

/** Prisma cannot see that an interface is plain JSON. */
export function toJson(document: object): Prisma.InputJsonValue {
  return document as Prisma.InputJsonValue;
}

/** A stored document was checked when it was written, and a migration rewrites it when its shape changes. */
export function fromJson<Document>(stored: Prisma.JsonValue): Document {
  return stored as Document;
}
