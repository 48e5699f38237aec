import { InvalidArgumentError } from "commander";

export function numberFlag(flag: string): number {
  if (!/^(\d+\.?\d*|\.\d+)(e-?\d+)?$/i.test(flag.trim())) throw new InvalidArgumentError("Use a number, 0 or more.");
  return Number(flag);
}

/** Takes 0.95 or 95%. */
export function fractionFlag(flag: string): number {
  const [, percent] = /^(\d+\.?\d*)%$/.exec(flag.trim()) ?? [];
  const fraction = percent ? Number(`${percent}e-2`) : numberFlag(flag);
  if (fraction > 1) throw new InvalidArgumentError("Use a fraction such as 0.95, or a percentage such as 95%.");
  return fraction;
}

export function listFlag<Item>(itemFlag: (flag: string) => Item): (flag: string) => Item[] {
  return (flag) => flag.split(",").map((item) => itemFlag(item.trim()));
}
