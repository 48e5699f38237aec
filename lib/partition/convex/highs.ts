import type { Highs } from "highs";
import { PARTITION_LIMITS, PastLimit } from "../limits";
import { scaleOf, type Program } from "./program";

/** HiGHS works to absolute tolerances, so the largest cost is scaled to where they hide little and it stays stable. */
const LARGEST_COST = { relaxed: 2 ** 16, whole: 2 ** 30 };

const FIRST_NODES = 100;

const { seconds } = PARTITION_LIMITS.integerProgram;

let loading: Promise<Highs> | undefined;

/** A solver whose calls share one time limit. HiGHS is loaded here, since no other method should pay for that. */
export async function startSolver() {
  const highs = await (loading ??= import("highs").then(({ default: load }) => load()));
  const deadline = performance.now() + 1000 * seconds;

  /** Undefined where the search reached its limit of nodes. */
  function minimise(program: Program, search?: { presolve: "on" | "off"; mip_max_nodes: number }) {
    const [scale, largest] = [scaleOf(program) || 1, search ? LARGEST_COST.whole : LARGEST_COST.relaxed];
    const costs = program.columns.map(({ cost }) => (cost / scale) * largest);
    return highs.withModel(modelOf(highs, program, costs, search !== undefined), (model) => {
      const secondsLeft = (deadline - performance.now()) / 1000;
      if (secondsLeft <= 0) throw outOfTime();
      model.options.set({ output_flag: false, mip_rel_gap: 0, mip_abs_gap: 0, time_limit: secondsLeft, ...search });
      if (search) model.setSolution({ colValue: costs.map(() => 0) });
      model.run();

      const status = model.getModelStatus();
      const { optimal, solutionLimit, timeLimit } = highs.constants.modelStatus;
      if (status === solutionLimit) return undefined;
      if (status !== optimal)
        throw status === timeLimit ? outOfTime() : new PastLimit("needs more precision than HiGHS has");
      const { colValue, rowDual } = model.getSolution();
      return { values: [...colValue], prices: [...rowDual].map((dual) => (dual / largest) * scale) };
    });
  }

  /**
   * A minimum in whole numbers, proven with no gap. Presolve settles some degenerate programs at once, and ruins others
   * by removing the sums that are best to branch on, so searches with and without it take turns.
   */
  function solve(program: Program): number[] {
    for (let nodes = FIRST_NODES; ; nodes *= 4) {
      const found =
        minimise(program, { presolve: "on", mip_max_nodes: nodes }) ??
        minimise(program, { presolve: "off", mip_max_nodes: nodes });
      if (found) return found.values.map(Math.round);
    }
  }

  return {
    solve,
    /** A minimum in fractions, with the rows' dual prices. */ relax: (program: Program) => minimise(program)!,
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
