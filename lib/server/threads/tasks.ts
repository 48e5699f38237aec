import { templateDownload } from "../../export/template";
import { changeCohort } from "../cohorts/change-cohort";
import { copyCohort, createCohort } from "../cohorts/create-cohort";
import { importCohort, mergeFile, previewImport } from "../cohorts/import-cohort";
import { downloadPlan } from "../plans/download-plan";
import { makePlan, remakePlan } from "../plans/make-plan";
import { solveRequest } from "../plans/solve-request";
import { whatIfForCohort, whatIfForPlan } from "../plans/what-if";
import { createExampleCohort } from "../cohorts/example-cohort";
import { frontierOfPlan, frontierOfRequest, robustnessOfPlan } from "../plans/analyse-plan";
import { downloadComparison } from "../scenarios/download-comparison";
import { createScenario, replaceScenario } from "../scenarios/save-scenario";

/** The operations whose work grows with a cohort. They run in worker threads, so that they never stall a page. */
export const TASKS = {
  changeCohort,
  copyCohort,
  createCohort,
  createExampleCohort,
  createScenario,
  downloadComparison,
  downloadPlan,
  frontierOfPlan,
  frontierOfRequest,
  importCohort,
  makePlan,
  mergeFile,
  previewImport,
  remakePlan,
  replaceScenario,
  robustnessOfPlan,
  solveRequest,
  templateDownload,
  whatIfForCohort,
  whatIfForPlan,
};

export type TaskName = keyof typeof TASKS;
export type TaskArguments<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>;
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;
