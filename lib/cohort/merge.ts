import type { Column } from "./line-list/columns";
import { quote, type Fault } from "./line-list/faults";
import { freshId } from "./line-list/ids";
import type { Reading } from "./line-list/read";
import { PERSON_FIELDS, type Person, type PersonField } from "./person";

/** The columns that each field is read from. A field with none of them in the file keeps its stored value. */
const SOURCES: Record<PersonField, Column[]> = {
  id: [],
  name: ["name", "firstName", "lastName"],
  risk: ["risk", "exposure"],
  harm: ["harm", "occupation", "careWorker", "congregate"],
  mustTest: ["mustTest", "symptomatic"],
  neverPool: ["neverPool"],
  symptomatic: ["symptomatic"],
  household: ["household"],
  site: ["site"],
  barcode: ["barcode"],
  occupation: ["occupation"],
};

export interface Merge {
  added: Person[];
  changed: { before: Person; after: Person; fields: PersonField[] }[];
  unchanged: number;
}

/** Matches a file's people to a cohort's by ID. A blank cell never wipes what the cohort already knows. */
export function mergeInto(cohort: readonly Person[], incoming: readonly Person[], reading: Reading): Merge {
  const byId = new Map(cohort.map((person) => [person.id, person]));
  const taken = new Set([...byId.keys(), ...incoming.map(({ id }) => id)]);
  const merge: Merge = { added: [], changed: [], unchanged: 0 };

  incoming.forEach((person, index) => {
    const before = byId.get(person.id);
    if (!before) return void merge.added.push(person);
    // A generated ID says nothing about who somebody is, so it never matches.
    if (reading.generatedIds.has(person.id)) {
      return void merge.added.push({ ...person, id: freshId(taken, cohort.length + merge.added.length + 1) });
    }
    const fields = PERSON_FIELDS.filter(
      (field) => person[field] !== before[field] && isStated(field, person, index, reading),
    );
    if (fields.length === 0) return void merge.unchanged++;
    const after = { ...before, ...Object.fromEntries(fields.map((field) => [field, person[field]])) };
    merge.changed.push({ before, after, fields });
  });
  return merge;
}

/** Faults of a file that is sound alone, and gives somebody a barcode that another in the cohort keeps. */
export function barcodeClashes(cohort: readonly Person[], { changed }: Merge, { drafts, rows }: Reading): Fault[] {
  const relabelled = new Set(changed.flatMap(({ before, fields }) => (fields.includes("barcode") ? before.id : [])));
  const owners = new Map(
    cohort.filter(({ id, barcode }) => barcode && !relabelled.has(id)).map(({ id, barcode }) => [barcode, id]),
  );
  return drafts.flatMap(({ id, barcode }, index): Fault | [] => {
    const owner = owners.get(barcode) ?? id;
    if (owner === id) return [];
    const problem = `The barcode ${quote(barcode)} belongs to ${quote(owner)} in the cohort.`;
    return {
      kind: "repeated-id",
      column: "barcode",
      value: barcode,
      rows: [rows[index]!.row],
      problem,
      cure: "Give each person their own.",
    };
  });
}

function isStated(field: PersonField, person: Person, index: number, { rows, values }: Reading): boolean {
  const row = rows[index]!;
  if (field === "occupation") return person.occupation !== "";
  return SOURCES[field].some((column) => {
    const cell = row[column] ?? "";
    if (!(column in values)) return cell !== "";
    const { meaning } = values[column as keyof typeof values].get(cell)!;
    // A "no" for health-care work gives no harm, and one for symptoms does not lift a must-test.
    const saysNothing = meaning === "no" && column !== field;
    return meaning !== "blank" && !saysNothing;
  });
}

const MOST_SHOWN = 20;

export type MergePreview = Merge & { addedCount: number; changedCount: number };

export function previewOfMerge({ added, changed, unchanged }: Merge): MergePreview {
  const [addedCount, changedCount] = [added.length, changed.length];
  return {
    added: added.slice(0, MOST_SHOWN),
    changed: changed.slice(0, MOST_SHOWN),
    unchanged,
    addedCount,
    changedCount,
  };
}
