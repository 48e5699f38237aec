import type { Actor } from "./access";

type NewEvent = { organisationId: string; actor: string; action: string; subjectId: string; detail: string };

/** Call it inside the change's own transaction. `detail` never holds a cohort member's name or ID. */
export async function audit(
  tx: { auditEvent: { createMany(args: { data: NewEvent }): Promise<unknown> } },
  actor: Pick<Actor, "email" | "organisationId">,
  action: `${string}.${string}`,
  subjectId: string,
  detail = "",
): Promise<void> {
  await tx.auditEvent.createMany({
    data: { organisationId: actor.organisationId, actor: actor.email, action, subjectId, detail },
  });
}
