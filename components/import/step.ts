import type { ReadOptions } from "@/lib/cohort/line-list/options";
import type { Preview } from "@/lib/cohort/line-list/preview";

/** What each part of the import page is given. */
export interface StepProps {
  preview: Preview;
  options: ReadOptions;
  change(options: ReadOptions): void;
}
