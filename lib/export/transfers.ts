import { labelOf } from "../lab/layout";
import { WORKLIST_TEXT } from "../lab/plates";
import type { BenchWork } from "./bench-work";
import type { Sheet } from "./sheet";

function transfersOf({ tests, bench, rackOf, isAbsent }: BenchWork) {
  return tests.flatMap((test) =>
    test.members
      .filter((person) => !isAbsent(person, test))
      .map((person) => ({
        person,
        from: rackOf(person),
        to: test,
        microlitres: test.pool === null ? bench.individualMicrolitres : bench.pooledMicrolitres,
      })),
  );
}

export function transferSheet(work: BenchWork): Sheet {
  return {
    name: "Transfers",
    headings: ["source_rack", "source_well", "destination_rack", "destination_well", "microlitres"],
    rows: transfersOf(work).map(({ from, to, microlitres }) => [from.plate, from.well, to.plate, to.well, microlitres]),
  };
}

/** A Tecan worklist: aspirate, dispense and wash for each specimen. */
export function worklistFile(work: BenchWork): Uint8Array {
  const { sourceRackType, plateType, liquidClass } = work.bench;
  const records = transfersOf(work).flatMap(({ person, from, to, microlitres }) => {
    // The tube's ID is optional, and better left out than altered.
    const tube = [work.codeOf(person)].find((code) => WORKLIST_TEXT.test(code)) ?? "";
    // RackLabel;RackID;RackType;Position;TubeID;Volume;LiquidClass;TipType;TipMask;ForcedRackType
    return [
      ["A", from.plate, "", sourceRackType, from.index, tube, microlitres, liquidClass, "", "", ""],
      ["D", to.plate, "", plateType, to.index, "", microlitres, liquidClass, "", "", ""],
      ["W", ""],
    ];
  });
  return Buffer.from(records.map((record) => `${record.join(";")}\r\n`).join(""), "latin1");
}

/** One row a well, to fill in and send back. */
export function wellSheet({ tests, codeOf }: BenchWork): Sheet {
  return {
    name: "Wells",
    headings: ["plate", "well", "sample", "result"],
    rows: tests.map((test) => [
      test.plate,
      test.well,
      test.pool === null ? codeOf(test.members[0]!) : labelOf(test),
      "",
    ]),
  };
}
