import { COLUMNS, DOWNLOAD_COLUMNS, type Column } from "./columns";
import { lettersOf } from "./words";

/** Headings for each column, the most trusted first. */
const HEADINGS: Record<Column, string> = {
  id: `id, identifier state local, state local id, contact id, patient id, person id, record id, uuid, external id,
    identifier, id number, id no, unique id, participant id, subject id, study id, case id, employee id, staff id,
    student id, resident id, visual id, mrn, reference, ref`,
  name: "name, full name, contact name, patient name, person name, participant name, names",
  firstName: "first name, person first name, name first, given name, forename, first",
  lastName: "last name, person last name, name last, family name, surname, last",
  risk: `risk, risk level, exposure risk assessment, contact category, exposure risk, risk category, infection risk,
    risk of infection, risk group, risk assessment, risk probability, probability, probability of infection, risk percent`,
  exposure: "exposure setting, exposure type, exposure, setting, contact setting, contact type, type of exposure",
  harm: "harm, harm level, harm category, harm if undetected, harm undetected, harm weight",
  occupation: "occupation, person occupation type, occupation type, job, job title, profession, role",
  careWorker: "health care personnel, employed in healthcare, health care worker, health worker, hcw",
  congregate: "resident congregate setting, congregate setting, care home resident",
  mustTest: "must test, must be tested, mandatory test",
  symptomatic: "symptomatic, last cooperative visit symptomatic, has symptoms, symptoms",
  neverPool: "never pool, do not pool, no pool, no pooling, dont pool",
  household: "household, household id, household number, family id",
  site: "site, collection site, testing site, test site, site name, site id, facility, clinic",
  barcode: "barcode, specimen barcode, sample barcode, specimen id, sample id, tube id, tube barcode",
};

const MEANINGS = new Map(
  COLUMNS.flatMap((column) =>
    HEADINGS[column].split(",").map((heading, rank) => [lettersOf(heading), { column, rank }]),
  ),
);

/** Headings such as "Risk (low/average/high)" are known by what precedes the brackets. */
export function meaningOf(heading: string): { column: Column; rank: number } | undefined {
  if (heading.length > 100) return undefined;
  return MEANINGS.get(lettersOf(heading)) ?? MEANINGS.get(lettersOf(heading.replace(/[([].*$/s, "")));
}

export function headerScore(cells: readonly string[]): number {
  const found = new Set(cells.flatMap((cell) => meaningOf(cell)?.column ?? []));
  // A lone "Site" or "household" is more likely a title or a value than a header.
  return found.size === 1 && !found.has("id") && !found.has("name") && !found.has("risk") ? 0 : found.size;
}

/** Each system is known by any one of its sets of headings. */
const SYSTEMS = {
  PoolPlan: [DOWNLOAD_COLUMNS],
  SORMAS: [["uuid", "person.firstName"], ["contactCategory"]],
  "Sara Alert": [
    ["Identifier (STATE/LOCAL)"],
    ["State/Local ID"],
    ["Exposure Risk Assessment"],
    ["Health Care Personnel?"],
  ],
  "Go.Data": [["Contact ID", "Risk level"]],
  SimpleReport: [["employed_in_healthcare"], ["resident_congregate_setting"]],
  REDCap: [["record_id"]],
};
export type System = keyof typeof SYSTEMS;

export function systemOf(headings: readonly string[]): System | undefined {
  const present = new Set(headings.map(lettersOf));
  return (Object.keys(SYSTEMS) as System[]).find((system) =>
    SYSTEMS[system].some((set) => set.every((heading) => present.has(lettersOf(heading)))),
  );
}
