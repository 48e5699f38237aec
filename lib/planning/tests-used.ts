import { groupBy, sum } from "../collections";

/** `repeat` pools, each of which needs `size` retests with the given chance. */
export interface Retests {
  size: number;
  chance: number;
  repeat: number;
}

/** The true distribution of the number of tests that a plan uses. */
export interface TestsUsed {
  mean: number;
  deviation: number;
  fewest: number;
  most: number;
  /** The chance of using more than this many tests, to within about 1e-9. It is 0 only where that cannot happen. */
  chanceOver(tests: number): number;
  /** The fewest tests that are exceeded with no more than this chance. */
  enoughFor(chanceOfOverrun: number): number;
}

/** Whatever has a probability under e^−25, about 1e-11, is left out. */
const NEGLIGIBLE_EXPONENT = 25;
const NEGLIGIBLE = Math.exp(-NEGLIGIBLE_EXPONENT);

const varianceOfCount = ({ chance, repeat }: Retests) => repeat * chance * (1 - chance);

/**
 * Retests are a sum of independent Bernoulli multiples, whose characteristic function is a product. Inverting it over
 * a window that holds all but a negligible tail needs only the few frequencies where that product is not negligible,
 * so the work does not grow with the number of people.
 */
export function testsUsed(firstTests: number, retests: readonly Retests[]): TestsUsed {
  const uncertain = retests.filter(({ chance }) => chance > 0 && chance < 1);
  const fewest = firstTests + sum(retests, ({ size, chance, repeat }) => (chance >= 1 ? size * repeat : 0));
  const most = fewest + sum(uncertain, ({ size, repeat }) => size * repeat);
  const mean = fewest + sum(uncertain, ({ size, chance, repeat }) => size * chance * repeat);
  const variance = sum(uncertain, (pools) => pools.size ** 2 * varianceOfCount(pools));

  // Bernstein's inequality bounds the tail beyond this reach.
  const largest = uncertain.reduce((size, pools) => Math.max(size, pools.size), 0);
  const reach = Math.sqrt(2 * NEGLIGIBLE_EXPONENT * variance) + (2 / 3) * NEGLIGIBLE_EXPONENT * largest;
  const first = Math.max(fewest, Math.floor(mean - reach));
  const last = Math.min(most, Math.ceil(mean + reach));
  // An odd period makes the frequencies come in conjugate pairs.
  const period = (last - first + 1) | 1;
  let spectrum: Wave[] | undefined;

  function chanceOver(tests: number): number {
    const limit = Math.floor(tests);
    if (limit >= most) return 0;
    if (limit < first) return 1;
    if (limit >= last) return NEGLIGIBLE;
    spectrum ??= frequenciesThatMatter(uncertain, period).map((frequency) => waveAt(frequency, period, uncertain));

    // Each wave is summed over limit + 1 … last in closed form, as a Dirichlet kernel about the middle of that run.
    const length = last - limit;
    const middle = (limit + 1 + last) / 2 - fewest;
    const waves = sum(spectrum, ({ angle, real, imaginary }) => {
      const kernel = Math.sin((length * angle) / 2) / Math.sin(angle / 2);
      return kernel * (real * Math.cos(middle * angle) + imaginary * Math.sin(middle * angle));
    });
    return Math.min(1, Math.max(NEGLIGIBLE, (length + 2 * waves) / period));
  }

  function enoughFor(chanceOfOverrun: number): number {
    if (chanceOfOverrun < NEGLIGIBLE) return most;
    let [low, high] = [first, last];
    while (low < high) {
      const middle = Math.floor((low + high) / 2);
      if (chanceOver(middle) <= chanceOfOverrun) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  return { mean, deviation: Math.sqrt(variance), fewest, most, chanceOver, enoughFor };
}

/** |φ(θ)| ≤ exp(−Σ vₖ(1 − cos kθ)), where vₖ is the variance of the number of positive pools of size k. */
function frequenciesThatMatter(retests: readonly Retests[], period: number): number[] {
  const bySize = [...groupBy(retests, ({ size }) => size)]
    .map(([size, pools]) => ({ size, variance: sum(pools, varianceOfCount) }))
    .sort((a, b) => b.variance - a.variance);
  const { size, variance } = bySize[0]!;
  // The commonest size alone damps everything further than this from one of its peaks.
  const halfWidth = (Math.acos(Math.max(-1, 1 - NEGLIGIBLE_EXPONENT / variance)) * period) / (2 * Math.PI * size);

  const frequencies = [];
  let frequency = 1;
  for (let peak = 0; peak <= size; peak++) {
    const centre = (peak * period) / size;
    frequency = Math.max(frequency, Math.floor(centre - halfWidth));
    for (; frequency <= centre + halfWidth + 1 && frequency < period / 2; frequency++) {
      const angle = (2 * Math.PI * frequency) / period;
      const damping = sum(bySize, (pools) => pools.variance * (1 - Math.cos(pools.size * angle)));
      if (damping < NEGLIGIBLE_EXPONENT) frequencies.push(frequency);
    }
  }
  return frequencies;
}

interface Wave {
  angle: number;
  real: number;
  imaginary: number;
}

/** φ(θ) = Π (1 − P + P·e^(ikθ))^repeat, with each power taken by squaring. */
function waveAt(frequency: number, period: number, retests: readonly Retests[]): Wave {
  const angle = (2 * Math.PI * frequency) / period;
  let real = 1;
  let imaginary = 0;
  for (const { size, chance, repeat } of retests) {
    let x = 1 - chance + chance * Math.cos(size * angle);
    let y = chance * Math.sin(size * angle);
    for (let power = repeat; power > 0; power >>= 1) {
      if (power & 1) {
        const product = real * x - imaginary * y;
        imaginary = real * y + imaginary * x;
        real = product;
      }
      const square = x * x - y * y;
      y *= 2 * x;
      x = square;
    }
  }
  return { angle, real, imaginary };
}
