import type { Command } from "commander";
import { untilStopped } from "./until-stopped";

const ENVIRONMENT = `
Environment:
  PORT           the port to listen on (default: 3000)
  HOST           the address to listen on (default: 127.0.0.1)
  DATABASE_URL   a PostgreSQL database to use in place of the embedded one
  POOLPLAN_DATA  the embedded database's folder
  POOLPLAN_URL   the address that users type, where a proxy stands in front

docs/operations.md has the rest.`;

export function defineServe(program: Command): void {
  program
    .command("serve")
    .description("run the app")
    .option("--no-worker", "leave long work to `poolplan worker`")
    .option("--dev", "reload pages as their source changes")
    .addHelpText("after", ENVIRONMENT)
    .action(async ({ dev = false, worker }: { dev?: boolean; worker: boolean }) => {
      const stopped = untilStopped();
      const { serve } = await import("../server/serve");
      await serve({ dev, worker }, stopped);
      // Next leaves timers running.
      process.exit();
    });
}
