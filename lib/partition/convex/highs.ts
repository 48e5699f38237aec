import type { Highs } from "highs";
import { PARTITION_LIMITS, PastLimit } from "../limits";
import { scaleOf, type Program } from "./program";

/** HiGHS works to absolute tolerances, so the largest cost is scaled to where they hide little and it stays stable. */
const LARGEST_COST = { relaxed: 2 ** 16, whole: 2 ** 30 };

const { seconds } = PARTITION_LIMITS.integerProgram;

let loading: Promise<Highs> | undefined;

/** A solver whose calls share one time limit. HiGHS is loaded here, since no other method should pay for that. */
export async function startSolver() {
  const highs = await (loading ??= import("highs").then(({ default: load }) => load()));
  const deadline = performance.now() + 1000 * seconds;

  function minimise(program: Program, kind: keyof typeof LARGEST_COST) {
    const scale = scaleOf(program) || 1;
    const costs = program.columns.map(({ cost }) => (cost / scale) * LARGEST_COST[kind]);
    return highs.withModel(modelOf(highs, program, costs, kind === "whole"), (model) => {
      const secondsLeft = (deadline - performance.now()) / 1000;
      if (secondsLeft <= 0) throw outOfTime();
      model.options.set({ output_flag: false, mip_rel_gap: 0, mip_abs_gap: 0, time_limit: secondsLeft });
      if (kind === "whole") model.setSolution({ colValue: costs.map(() => 0) });
      model.run();

      const status = model.getModelStatus();
      if (status === highs.constants.modelStatus.timeLimit) throw outOfTime();
      if (status !== highs.constants.modelStatus.optimal) throw new PastLimit("needs more precision than HiGHS has");
      const { colValue, rowDual } = model.getSolution();
      return { values: [...colValue], prices: [...rowDual].map((dual) => (dual / LARGEST_COST[kind]) * scale) };
    });
  }

  return {
    /** A minimum in fractions, with the rows' dual prices. */
    relax: (program: Program) => minimise(program, "relaxed"),
    /** A minimum in whole numbers, proven with no gap. */
    solve: (program: Program) => minimise(program, "whole").values.map(Math.round),
  };
}

function outOfTime(): PastLimit {
  return new PastLimit(`needs more than ${seconds} seconds`);
}

function modelOf(highs: Highs, { columns, rows }: Program, colCost: number[], keepsWhole: boolean) {
  const { integer, continuous } = highs.constants.variableType;
  const size = { numCols: columns.length, numRows: rows.length };
  const entries = rows.flat();
  const starts = [0];
  for (const row of rows) starts.push(starts.at(-1)! + row.length);
  return {
    ...size,
    colCost,
    colLower: columns.map(({ low }) => low),
    colUpper: columns.map(({ high }) => high),
    integrality: keepsWhole ? columns.map(({ isWhole }) => (isWhole ? integer : continuous)) : undefined,
    rowLower: rows.map(() => 0),
    rowUpper: rows.map(() => 0),
    matrix: {
      ...size,
      format: "csr" as const,
      starts,
      indices: entries.map(([column]) => column),
      values: entries.map(([, coefficient]) => coefficient),
    },
  };
}
