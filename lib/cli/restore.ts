import { open } from "node:fs/promises";
import type { Command } from "commander";
import { fileFault } from "./files";
import { withPlainConnection } from "./with-database";

export function defineRestore(program: Command): void {
  program
    .command("restore")
    .description("load a backup into an empty database; stop the app first")
    .argument("<file>", 'the backup, or "-" for standard input')
    .option("--replace", "delete any PoolPlan data that the database already holds")
    .action(async (file: string, { replace = false }: { replace?: boolean }) => {
      const { restoreBackup } = await import("../server/backup/restore-backup");
      const handle = file === "-" ? undefined : await open(file).catch(fileFault(file));
      await withPlainConnection((client) =>
        restoreBackup(client, handle?.createReadStream() ?? process.stdin, replace),
      );
      console.error("Restored all data.");
    });
}
