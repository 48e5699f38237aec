export const EXIT = { failure: 1, badInput: 2, infeasible: 3, undecided: 4 } as const;
