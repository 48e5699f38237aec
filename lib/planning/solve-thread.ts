export { solveNow as default } from "./solve";
