import { parseJson } from "../../json";
import { NoPlanError } from "../../planning/plan";
import { checkRequest } from "../../planning/request";
import { solveNow } from "../../planning/solve";
import { authorise, type Actor } from "../access";

/** Takes and gives JSON text, because parsing and writing a large request would stall the thread that serves pages. */
export function solveRequest(actor: Actor, body: Uint8Array): string {
  authorise(actor, "view");
  const plan = solveNow(checkRequest(parseJson(body)));
  if ("reason" in plan) throw new NoPlanError(plan);
  return JSON.stringify(plan);
}
