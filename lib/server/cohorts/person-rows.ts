import { isLevel, type Rating } from "../../cohort/grid";
import type { Person } from "../../cohort/person";
import type { Transaction } from "../access";
import { insertRows, readInBatches } from "../database/bulk";
import { containing } from "../paging";

type PersonColumns = Omit<Person, "risk" | "harm"> & { risk: string; harm: string };

/** A person with their place in the list, which stays the same when their ID changes. */
export type ListedPerson = Person & { position: number };

export function ratingFrom(stored: string): Rating {
  return isLevel(stored) ? stored : Number(stored);
}

export function personFrom(row: PersonColumns): Person {
  const { id, name, mustTest, neverPool, symptomatic, household, site, barcode, occupation } = row;
  return {
    id,
    name,
    risk: ratingFrom(row.risk),
    harm: ratingFrom(row.harm),
    mustTest,
    neverPool,
    symptomatic,
    household,
    site,
    barcode,
    occupation,
  };
}

export function listedPersonFrom(row: PersonColumns & { position: number }): ListedPerson {
  return { ...personFrom(row), position: row.position };
}

export function readCohortPeople(tx: Transaction, cohortId: string): Promise<ListedPerson[]> {
  return readInBatches(
    (batch) => tx.person.findMany({ ...batch, where: { ...batch.where, cohortId } }),
    listedPersonFrom,
  );
}

export function insertCohortPeople(
  tx: Transaction,
  cohort: { id: string; organisationId: string },
  people: readonly (Person & { position?: number })[],
): Promise<void> {
  // A number in JSON lands in a text column exactly as it was written.
  return insertRows(tx, "Person", people, (person, index) => ({
    organisationId: cohort.organisationId,
    cohortId: cohort.id,
    position: index,
    ...person,
  }));
}

export function personMatches(words: string) {
  const match = containing(words);
  return [{ id: match }, { name: match }, { barcode: match }, { household: match }, { site: match }];
}
