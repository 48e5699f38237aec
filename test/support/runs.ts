import { checkAssumptions } from "@/lib/cohort/assumptions";
import { DEFAULT_ASSAY, DEFAULT_SCALE } from "@/lib/cohort/defaults";
import { personSchema } from "@/lib/cohort/person";
import { planCohort } from "@/lib/cohort/plan-cohort";
import { profilesOfPeople } from "@/lib/cohort/profiles";
import { DEFAULT_BENCH } from "@/lib/lab/plates";
import { record } from "@/lib/lab/record";
import { peopleBeforeResults } from "@/lib/lab/run";

/** A plan with no results yet, as the lab and the downloads see it. */
export function runOf(given, input, bench = {}) {
  const people = given.map((person) => personSchema.parse(person));
  const profiles = profilesOfPeople(people);
  const assumptions = checkAssumptions(input, { ...DEFAULT_SCALE, assay: DEFAULT_ASSAY });
  const { groups, overview } = planCohort(profiles, assumptions);
  const facts = { name: "Test plan", createdAt: new Date(0), isSynthetic: true, isListed: true, split: null };
  const run = {
    assumptions,
    bench: { ...DEFAULT_BENCH, ...bench },
    people: peopleBeforeResults(people, groups),
    entries: [],
    retests: [],
  };
  return { ...facts, ...run, profiles, groups, overview };
}

/** The run after one batch of results has been stored. */
export function after(run, results) {
  const { changes, restated, newRetests } = record(
    run,
    results.map((sent, index) => ({ name: `results[${index}]`, sent })),
  );
  const removed = changes.map((change) => change.removed);
  return {
    ...run,
    people: run.people.map((person) => restated.find(({ position }) => position === person.position) ?? person),
    entries: [...run.entries, ...changes.flatMap(({ added }) => added ?? [])].filter(
      (entry) => !removed.includes(entry),
    ),
    retests: [...run.retests, ...newRetests],
  };
}

/** A, B and C share pool P0001, D is tested alone, and E is not tested. */
export function smallRun() {
  const person = (id, harm, more = {}) => ({ id, risk: "average", harm, mustTest: true, ...more });
  const people = [
    person("A", "low"),
    person("B", "high", { barcode: "TUBE-B" }),
    person("C", "average"),
    person("D", "low", { neverPool: true }),
    person("E", "low", { mustTest: false }),
  ];
  return runOf(people, { capacity: 2.6 });
}
