import { DEFAULT_ASSAY } from "./defaults";
import { CELLS, levelsOf, type Grid, type Level } from "./grid";
import { NO_DETAILS, type Person } from "./person";

export const EXAMPLE_NAME = "Example: care home outbreak";

const COUNTS: Grid<number> = {
  "low-low": 140,
  "low-average": 80,
  "low-high": 60,
  "average-low": 65,
  "average-average": 50,
  "average-high": 35,
  "high-low": 30,
  "high-average": 25,
  "high-high": 15,
};

const OCCUPATIONS: Record<Level, string[]> = {
  low: ["Office worker", "Student", "Works from home"],
  average: ["Teacher", "Shop worker", "Driver"],
  high: ["Nurse", "Care worker"],
};

const SITES = ["North clinic", "Town hall", "Mobile unit"];

/** Has no factor in common with the cohort's size, so stepping by it visits everybody once, in a mixed order. */
const STRIDE = 173;

/** 500 synthetic people, the same every time. */
export function examplePeople(): Person[] {
  const ratings = CELLS.flatMap((cell) => Array.from({ length: COUNTS[cell] }, () => levelsOf(cell)));
  return ratings.map((_, index) => {
    const place = (index * STRIDE) % ratings.length;
    const { risk, harm } = ratings[place]!;
    const number = String(index + 1).padStart(3, "0");
    const household = Math.floor(place / 3);
    const symptomatic = risk !== "low" && place % 29 === 0;
    return {
      ...NO_DETAILS,
      id: `EX-${number}`,
      name: `Synthetic person ${number}`,
      risk,
      harm,
      symptomatic,
      mustTest: symptomatic,
      household: household % 4 === 0 ? `H${household}` : "",
      site: SITES[Math.floor(household / 5) % SITES.length]!,
      occupation: OCCUPATIONS[harm][place % OCCUPATIONS[harm].length]!,
    };
  });
}

/** They answer what more tests would buy, and whether a cheaper assay is good enough. */
export const EXAMPLE_SCENARIOS = [
  { name: "Today: 120 tests", capacity: 120, assay: DEFAULT_ASSAY, costPerTest: 40, costPerSpecimen: 5 },
  {
    name: "100 more tests, 95% sure",
    capacity: 220,
    confidence: 0.95,
    assay: DEFAULT_ASSAY,
    costPerTest: 40,
    costPerSpecimen: 5,
  },
  {
    name: "Cheaper assay, 240 tests",
    capacity: 240,
    assay: { sensitivity: 0.85, specificity: 0.98, maxPoolSize: 5, poolSensitivity: { 5: 0.75 } },
    costPerTest: 18,
    costPerSpecimen: 5,
  },
];
