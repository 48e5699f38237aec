import type { Command } from "commander";
import { untilStopped } from "./until-stopped";

export function defineWorker(program: Command): void {
  program
    .command("worker")
    .description("run a further worker for large imports, packs and retention; reads DATABASE_URL or POOLPLAN_DATA")
    .action(async () => {
      const stopped = untilStopped();
      await (await import("../server/serve")).work(stopped);
      process.exit();
    });
}
