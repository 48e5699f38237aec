/** Bₖ: the sizes that a part may have, as an interval or a list. `{}` allows any. */
export type Sizes = { min?: number; max?: number } | readonly number[];

export function allows(sizes: Sizes, size: number): boolean {
  if ("length" in sizes) return sizes.includes(size);
  return size >= (sizes.min ?? 0) && size <= (sizes.max ?? Infinity);
}

export interface Part {
  sizes: Sizes;
  /** How many identical parts this stands for, which keeps millions of them short to write down. */
  copies: number;
  /** gₖ: the part's cost, given its count of each type. */
  cost(members: readonly number[]): number;
  /** How much of the budget the part uses. Never negative. */
  load(members: readonly number[]): number;
}

/** The separable type partition problem of Theorem 2.3, with a budget on the sum of the parts' loads. */
export interface SeparableTypeProblem {
  /** nᵢ: the number of agents of each type. */
  counts: readonly number[];
  parts: readonly Part[];
  budget: number;
}

export type TypePartition =
  | { status: "optimal"; cost: number; load: number; /** By part, then by type. */ counts: number[][] }
  | { status: "infeasible" };
