import { z } from "zod";
import { groupBy } from "../collections";
import { formatList } from "../format";
import { badInput, fields, oneOf, parseInput, text, wholeNumber } from "../input";
import { Codes } from "./codes";
import { labelOf, testsOf, type Test } from "./layout";
import type { Report } from "./ledger";
import { plainWellName } from "./plates";
import { resultIn, TEST_RESULTS } from "./results";
import type { Run } from "./run";

const RESULT_CURE = "Use positive, negative or indeterminate, or missing for a specimen that never arrived.";
const name = text.overwrite((value) => value.trim()).optional();

export const reportSchema = fields({
  pool: name,
  person: name,
  /** Whatever a scanner read: a pool's label, or a person's barcode or ID. */
  code: name,
  plate: name,
  well: name,
  result: z.string(RESULT_CURE),
  attempt: wholeNumber(1, 99).optional(),
  reason: name,
  replaces: oneOf([...TEST_RESULTS, "missing"]).optional(),
});
export type SentReport = z.input<typeof reportSchema>;

type Located = Pick<Report, "pool" | "position" | "attempt">;

/** Returns a function that works out which test a sent result is for, or throws what is wrong with it. */
export function reportReader(run: Run): (sent: unknown) => Report {
  const codes = new Codes(run.people);
  let plates: Map<string, Test[]> | undefined;

  function inWell(plate: string | undefined, typed: string): Test {
    plates ??= groupBy(testsOf(run), (test) => test.plate);
    const names = [...plates.keys()];
    const chosen = plate?.toUpperCase().replace(/^PLATE\s*/, "") ?? (names.length === 1 ? names[0] : undefined);
    if (!chosen || !plates.has(chosen)) {
      throw badInput("plate", `Say which plate the well is on: ${formatList(names.slice(0, 20), "disjunction")}.`);
    }
    const test = plates.get(chosen)!.find(({ well }) => well === plainWellName(typed));
    if (!test) throw badInput("well", `Well "${typed}" of plate ${chosen} holds no test.`);
    return test;
  }

  function named({ pool, person, code }: SentReport): Located | undefined {
    if ([pool, person, code].filter(Boolean).length > 1)
      throw badInput("", "Name either a pool or a person, so that it is clear whose result this is.");
    if (pool) {
      const number = codes.poolCalled(pool);
      if (number === undefined) throw badInput("pool", `This plan has no pool "${pool}".`);
      return { pool: number, position: null, attempt: null };
    }
    const given = person || code;
    if (!given) return undefined;
    const byId = person && codes.personWithId(person);
    const targets = byId
      ? [{ pool: null, position: byId.position }]
      : codes.targetsOf(given).filter((target) => code || target.pool === null);
    if (targets.length === 1) return { ...targets[0]!, attempt: null };
    const problem =
      targets.length === 0
        ? `Nobody in this plan has the ID or barcode "${given}".`
        : `"${given}" could stand for several people or pools. Enter it by its well.`;
    throw badInput(person ? "person" : "code", problem);
  }

  function locate(sent: SentReport): Located {
    const target = named(sent);
    const test = sent.well ? inWell(sent.plate || undefined, sent.well) : undefined;
    if (test && target && (test.pool !== target.pool || test.position !== target.position)) {
      throw badInput(
        "well",
        `Well ${test.well} of plate ${test.plate} holds ${labelOf(test)}, which is not what this result names.`,
      );
    }
    const { pool, position, attempt } = test ?? target ?? {};
    if (pool === undefined || position === undefined) throw badInput("", "Name a pool, a person or a well.");
    return { pool, position, attempt: attempt ?? sent.attempt ?? null };
  }

  return (input) => {
    const sent = parseInput(reportSchema, input);
    const { reason, replaces } = sent;
    const place = locate(sent);
    const result = resultIn(sent.result);
    if (!result) throw badInput("result", `Unknown result "${sent.result.slice(0, 60)}". ${RESULT_CURE}`);
    const person = run.people[place.position ?? -1];
    if (person?.action === "untested")
      throw badInput("person", `"${person.id}" is not tested in this plan, so can have no result in it.`);
    if (result === "missing" && !person)
      throw badInput("result", "Only a person's specimen can be missing. Name each person.");
    if (result === "withdrawn" && !replaces) throw badInput("replaces", "Say which result is withdrawn.");
    if (replaces && !reason) throw badInput("reason", "Give a reason for the correction.");
    return { ...place, result, reason, replaces };
  };
}
