import { Codes } from "../lab/codes";
import { rackPlacesOf, testsOf, type Place, type Test } from "../lab/layout";
import { Ledger } from "../lab/ledger";
import type { Bench } from "../lab/plates";
import { stateOf } from "../lab/progress";
import { inOrderOfStake } from "../lab/retest-priority";
import type { PlanPerson, Run } from "../lab/run";
import type { DownloadOptions } from "./download-options";

/** One round's tests for one lab, or for all of them. */
export interface BenchWork {
  bench: Bench;
  /** In order of wells. Of the retests, only those that await a result. */
  tests: Test[];
  /** For a retest, its place in order of stake, from 1. */
  priorityOf(person: PlanPerson): number | undefined;
  rackOf(person: PlanPerson): Place;
  codeOf(person: PlanPerson): string;
  /** Whether there is no specimen to put in this test. */
  isAbsent(person: PlanPerson, test: Test): boolean;
}

export function benchWorkOf(run: Run, { round, lab }: Pick<DownloadOptions, "round" | "lab">): BenchWork {
  const ledger = new Ledger(run.entries);
  const all = testsOf(run);
  const racks = rackPlacesOf(all);
  const codes = new Codes(run.people);
  const isOurs = (item: { lab: number }) => lab === undefined || item.lab === lab;
  const priorities = new Map(
    inOrderOfStake(run, ledger)
      .filter(({ person }) => isOurs(person))
      .map(({ person }, index) => [person.position, index + 1]),
  );
  return {
    bench: run.bench,
    tests: all.filter(
      (test) => test.round === round && isOurs(test) && (round === "first" || stateOf(test, ledger) === "waiting"),
    ),
    priorityOf: ({ position }) => priorities.get(position),
    rackOf: ({ position }) => racks.get(position)!,
    codeOf: (person) => codes.labelCodeOf(person),
    isAbsent: ({ position }, test) => test.round === "first" && ledger.wasMissing(position),
  };
}
