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
