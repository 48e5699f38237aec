import { formatList, formatPercent } from "../format";
import { poolSensitivityAt, type Assay } from "./assay";

/** The least positive agreement between pooled and individual testing that the FDA recommends. */
const LEAST_AGREEMENT = 0.85;

export function dilutionWarnings(assay: Assay, poolSizesUsed: Iterable<number>): string[] {
  const agreementAt = (size: number) => poolSensitivityAt(assay, size) / assay.sensitivity;
  const weak = [...new Set(poolSizesUsed)]
    .filter((size) => agreementAt(size) < LEAST_AGREEMENT - Number.EPSILON)
    .sort((a, b) => a - b);
  if (weak.length === 0) return [];
  // Rounded down, so that 84.96% is not shown as meeting 85%.
  const lowest = Math.floor(Math.min(...weak.map(agreementAt)) * 1000) / 1000;
  return [
    `Pools of ${formatList(weak.map(String))} find as few as ${formatPercent(lowest, 1)} of the infections that ` +
      `individual tests would. The FDA recommends at least ${formatPercent(LEAST_AGREEMENT)}. Consider smaller pools.`,
  ];
}
