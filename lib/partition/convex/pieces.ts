import { spread, type Term } from "./terms";

/** A stretch over which a sum may move away from its present value, and what each unit of that move costs. */
export interface Piece {
  direction: 1 | -1;
  length: number;
  slope: number;
}

/** A term is first known at this many even gaps, and then at this many neighbours of each sum that a solve returns. */
const KNOTS = { first: 32, near: 8 };

/** A convex, piecewise linear function that nowhere exceeds a term, and equals it at the knots. */
export class Underestimate {
  private knots: number[];

  constructor(private readonly term: Term) {
    this.knots = spread(term.low, term.high, KNOTS.first);
  }

  isExactAt(y: number): boolean {
    const index = this.knots.findIndex((knot) => knot >= y);
    return this.knots[index] === y || this.isStraight(this.knots[index - 1]!, this.knots[index]!);
  }

  refineAround(y: number): void {
    const { low, high } = this.term;
    const knots = new Set([...this.knots, y]);
    for (let away = 1; away < high - low; away += away < KNOTS.near ? 1 : Math.floor(away / 2)) {
      knots.add(Math.max(low, y - away)).add(Math.min(high, y + away));
    }
    this.knots = [...knots].sort((a, b) => a - b);
    this.term.requireConvex(this.knots);
  }

  /** The pieces on each side of a knot, from it outwards. */
  piecesFrom(centre: number): Piece[] {
    const sides = [this.knots.filter((y) => y >= centre), this.knots.filter((y) => y <= centre).reverse()];
    return sides.flatMap((knots) => merged(knots.slice(1).flatMap((far, index) => this.between(knots[index]!, far))));
  }

  /** The slope of the first unit, then that of the last, with one unit between them to meet the far knot exactly. */
  private between(near: number, far: number): Piece[] {
    const { at } = this.term;
    const [direction, span, change] = [far > near ? 1 : -1, Math.abs(far - near), at(far) - at(near)] as const;
    const [first, last] = [at(near + direction) - at(near), at(far) - at(far - direction)];
    if (first >= last || this.isStraight(near, far)) return [{ direction, length: span, slope: change / span }];
    const late = Math.min(span - 1, Math.max(1, Math.floor((change - first * span) / (last - first))));
    const early = span - 1 - late;
    return [
      { direction, length: early, slope: first },
      { direction, length: 1, slope: change - first * early - last * late },
      { direction, length: late, slope: last },
    ];
  }

  /** A convex function that touches its chord is a straight line. */
  private isStraight(a: number, b: number): boolean {
    const middle = Math.floor((a + b) / 2);
    const [start, end] = [this.term.at(a), this.term.at(b)];
    const sag = ((end - start) * (middle - a)) / (b - a) - (this.term.at(middle) - start);
    return sag <= 2 * Number.EPSILON * Math.max(Math.abs(start), Math.abs(end));
  }
}

function merged(pieces: Piece[]): Piece[] {
  const kept: Piece[] = [];
  for (const piece of pieces) {
    const previous = kept.at(-1);
    if (previous?.slope === piece.slope) previous.length += piece.length;
    else if (piece.length > 0) kept.push(piece);
  }
  return kept;
}
