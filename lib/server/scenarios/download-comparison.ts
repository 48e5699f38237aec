import { comparisonDownload } from "../../export/comparison-download";
import type { Download } from "../../export/sheet";
import type { Actor } from "../access";
import { compareScenarios } from "./read-scenario";

export async function downloadComparison(actor: Actor, input: unknown): Promise<Download> {
  return comparisonDownload(await compareScenarios(actor, input));
}
