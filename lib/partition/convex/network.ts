import type { Spend } from "../limits";
import { Heap } from "./heap";

export interface FlowNode {
  /** What has come in and not gone out. Negative for a deficit. */
  excess: number;
  potential: bigint;
  moves: Move[];
}

/** An arc of the residual network: one more step of flow along an arc, or one fewer. */
export interface Move {
  from: FlowNode;
  to: FlowNode;
  /** What the step costs. Undefined where the arc has no room for it. */
  price?: bigint;
  make(): void;
}

interface Label {
  key: bigint;
  node: FlowNode;
  reachedBy?: Move;
}

export function reducedPrice({ from, to }: Move, price: bigint): bigint {
  return price + from.potential - to.potential;
}

/**
 * Dijkstra's search from `source` to the nearest node that lacks at least `step`. It then shifts the potentials, so
 * that the path's reduced prices are zero and none turns negative.
 */
export function cheapestPath(source: FlowNode, step: number, spend: Spend): Move[] | undefined {
  const labels = new Map<FlowNode, Label>([[source, { key: 0n, node: source }]]);
  const settled = new Set<FlowNode>();
  const queue = new Heap<Label>();
  let nearestDeficit: bigint | undefined;
  for (let label = labels.get(source); label; label = queue.pop()) {
    const { node, key } = label;
    if (settled.has(node)) continue;
    if (node.excess <= -step) {
      for (const nearer of settled) nearer.potential += labels.get(nearer)!.key - key;
      const path = [];
      for (let move = label.reachedBy; move; move = labels.get(move.from)!.reachedBy) path.push(move);
      return path;
    }
    settled.add(node);
    spend(node.moves.length);
    const base = key + node.potential;
    for (const move of node.moves) {
      if (move.price === undefined || settled.has(move.to)) continue;
      const through = base + move.price - move.to.potential;
      if (nearestDeficit !== undefined && through >= nearestDeficit) continue;
      // Rounding inside the cost function can leave a reduced price a little below zero.
      const next = { key: through > key ? through : key, node: move.to, reachedBy: move };
      const known = labels.get(move.to);
      if (known && known.key <= next.key) continue;
      labels.set(move.to, next);
      queue.push(next);
      if (move.to.excess <= -step) nearestDeficit = next.key;
    }
  }
  return undefined;
}
