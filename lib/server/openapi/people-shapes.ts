import { z } from "zod";
import { CELLS, LEVELS } from "../../cohort/grid";
import { COLUMNS } from "../../cohort/line-list/columns";
import { ROUNDS } from "../../lab/layout";
import { STATUSES } from "../../lab/status";
import { ACTIONS } from "../../planning/plan";
import { count, figure, flag, id, moment, pageOf, words } from "./plain-shapes";

const rating = z.union([z.enum(LEVELS), figure]);
const status = z.enum(STATUSES);

export const cohort = z.object({
  id,
  name: words,
  people: count,
  isListed: flag,
  isSynthetic: flag,
  revision: count,
  createdAt: moment,
  updatedAt: moment,
});
export const cohortDetail = cohort.extend({
  counts: z.record(z.enum(CELLS), count),
  hasOwnNumbers: flag,
  mustTest: count,
  neverPool: count,
});
export const importedCohort = cohort.extend({ notes: z.array(words).optional() });
export const mergedCohort = importedCohort.extend({ added: count, changed: count, unchanged: count });

export const person = z.object({
  id,
  name: words,
  risk: rating,
  harm: rating,
  mustTest: flag,
  neverPool: flag,
  symptomatic: flag.nullable(),
  household: words,
  site: words,
  barcode: words,
  occupation: words,
  position: count,
});

export const planPerson = person.extend({ action: z.enum(ACTIONS), pool: count.nullable(), lab: count, status });

export const preview = z
  .looseObject({
    people: count,
    headerRow: count,
    headings: z.array(words),
    columns: z.partialRecord(z.enum(COLUMNS), words),
    notes: z.array(words),
    faultCount: count,
    faults: z.array(z.looseObject({ kind: words, rows: z.array(count), rowCount: count, problem: words, cure: words })),
    merge: z.looseObject({ addedCount: count, changedCount: count, unchanged: count, revision: count }).optional(),
  })
  .describe("Further fields serve the import page, and may change");

export const recorded = z.object({ stored: count, unchanged: count, notes: z.array(words) });

export const result = z.object({
  pool: words.nullable(),
  person: id.nullable(),
  attempt: count.nullable(),
  result: words,
  isCurrent: flag,
  replaced: words.nullable(),
  reason: words,
  enteredBy: words,
  enteredAt: moment,
});

export const progress = z.object({
  statuses: z.record(status, count),
  testsUsed: count,
  expectedTests: figure,
  capacity: figure.nullable(),
  firstTests: count,
  firstTestsWaiting: count,
  testsForRetests: count.nullable(),
  unexplainedPools: z.array(words),
});

const plate = z.object({ name: words, round: z.enum(ROUNDS) });
const well = z.object({
  well: words,
  label: words,
  isPool: flag,
  state: words,
  members: z.array(z.object({ id, name: words, status, isMissing: flag })),
});

export const labView = z.object({
  progress,
  plates: z.array(plate.extend({ waiting: z.array(words) })),
  plate: plate.extend({ wells: z.array(well) }).nullable(),
  retests: pageOf(
    z.object({
      priority: count,
      id,
      name: words,
      pool: count.nullable(),
      risk: figure,
      stake: figure,
      plate: words,
      well: words,
    }),
  ),
});

export const learntRisks = z.object({
  estimates: z.array(
    z.object({
      level: z.enum(LEVELS),
      people: count,
      estimate: z.object({ risk: figure, low: figure, high: figure }).nullable(),
    }),
  ),
  plans: count,
  isSynthetic: flag,
});
