import { isLevel } from "@/lib/cohort/grid";
import { NO_DETAILS, type Person } from "@/lib/cohort/person";
import { asTyped, PARSERS } from "../forms/typed-values";

/** A row of the editable table, with risk and harm as typed. */
export type TypedPerson = Omit<Person, "risk" | "harm"> & { risk: string; harm: string };

export const BLANK_ROW: TypedPerson = { id: "", risk: "", harm: "", ...NO_DETAILS };

export function isBlankRow(row: TypedPerson): boolean {
  return Object.values(row).every((value) => !value);
}

export function typedFrom({ position: _position, risk, harm, ...person }: Person & { position: number }): TypedPerson {
  return { ...person, risk: isLevel(risk) ? risk : `${asTyped("percent", risk)}%`, harm: String(harm) };
}

export function personToSend({ risk, harm, ...person }: TypedPerson) {
  return { ...person, risk: PARSERS.percent(risk.trim()), harm: PARSERS.decimal(harm.trim()) };
}
