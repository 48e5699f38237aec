import { labTitle } from "@/lib/lab/lab-number";
import type { Split } from "@/lib/lab/split";
import { Tabs } from "../ui/tabs";

export function LabTabs({ split, lab = "" }: { split: Split | null; lab?: string }) {
  if (!split) return null;
  const labs = split.labs.map(({ name }, index) => ({
    href: `?lab=${index + 1}`,
    label: labTitle(name, index + 1),
    isCurrent: lab === String(index + 1),
  }));
  return <Tabs label="Labs" tabs={[{ href: "?", label: "All labs", isCurrent: lab === "" }, ...labs]} />;
}
