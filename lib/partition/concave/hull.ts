import { dot } from "../exact";
import type { Spend } from "../limits";
import { negated, normalThrough, type Farthest, type Point } from "./span";

/** A simplex on the boundary of the hull, which lies where normal · x ≤ offset. */
interface Facet {
  /** Indices of points, rising. */
  corners: number[];
  /** The facet across the ridge opposite each corner. */
  neighbours: Facet[];
  normal: Point;
  offset: bigint;
  isCovered: boolean;
}

/**
 * Grows a simplex until it fills the polytope. For each facet of the hull so far, `farthest` either confirms that
 * nothing lies beyond it, or gives a point to add. Once all are confirmed, it has returned every vertex.
 */
export function growHull(simplex: Point[], farthest: Farthest, spend: Spend): void {
  const points = [...simplex];
  const dimension = simplex.length - 1;
  if (dimension === 0) return;
  // The first simplex's centre, times its number of corners, is strictly inside every later hull.
  const centre = simplex.reduce((total, point) => total.map((entry, i) => entry + point[i]!));

  function facetThrough(corners: number[]): Facet {
    spend(2 * dimension ** 3);
    const across = normalThrough(corners.map((corner) => points[corner]!));
    const level = dot(across, points[corners[0]!]!);
    const isOutward = dot(across, centre) < level * BigInt(simplex.length);
    const [normal, offset] = isOutward ? [across, level] : [negated(across), -level];
    return { corners, neighbours: [], normal, offset, isCovered: false };
  }

  /** Replaces the facets that the point sees with a cone from it to their horizon. */
  function addPoint(point: Point, seen: Facet): Facet[] {
    const apex = points.push(point) - 1;
    const [covered, cone] = [[seen], [] as Facet[]];
    seen.isCovered = true;
    for (const facet of covered) {
      facet.neighbours.forEach((neighbour, opposite) => {
        if (neighbour.isCovered) return;
        if (dot(neighbour.normal, point) > neighbour.offset) {
          neighbour.isCovered = true;
          covered.push(neighbour);
          return;
        }
        const added = facetThrough([...facet.corners.toSpliced(opposite, 1), apex]);
        added.neighbours[dimension - 1] = neighbour;
        neighbour.neighbours[neighbour.neighbours.indexOf(facet)] = added;
        cone.push(added);
      });
    }
    return joined(cone);
  }

  const corners = [...simplex.keys()];
  const unconfirmed = joined(corners.map((left) => facetThrough(corners.toSpliced(left, 1))));
  // A facet of the polytope is often cut into many simplices.
  const confirmedPlanes = new Set<string>();
  for (let facet = unconfirmed.pop(); facet; facet = unconfirmed.pop()) {
    if (facet.isCovered) continue;
    const plane = `${facet.normal.join()} ${facet.offset}`;
    if (confirmedPlanes.has(plane)) continue;
    const point = farthest(facet.normal);
    if (dot(facet.normal, point) === facet.offset) confirmedPlanes.add(plane);
    else for (const added of addPoint(point, facet)) unconfirmed.push(added);
  }
}

/** Makes neighbours of the facets that share a ridge. */
function joined(facets: Facet[]): Facet[] {
  const waiting = new Map<string, [Facet, number]>();
  for (const facet of facets) {
    facet.corners.forEach((_, opposite) => {
      if (facet.neighbours[opposite]) return;
      const ridge = facet.corners.toSpliced(opposite, 1).join();
      const [other, otherOpposite] = waiting.get(ridge) ?? [undefined, 0];
      if (other) [facet.neighbours[opposite], other.neighbours[otherOpposite]] = [other, facet];
      else waiting.set(ridge, [facet, opposite]);
    });
  }
  return facets;
}
