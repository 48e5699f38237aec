import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { basename, join } from "node:path";

const folder = join(import.meta.dirname, "suites");
const known = readdirSync(folder).map((file) => basename(file, ".ts"));
const asked = process.argv.slice(2);
const unknown = asked.find((name) => !known.includes(name));
if (unknown) throw new Error(`There is no suite "${unknown}". Choose from: ${known.join(", ")}.`);

console.log(`Node ${process.version} on ${cpus().length} × ${cpus()[0]?.model}`);
for (const name of asked.length > 0 ? asked : known) {
  console.log(`\n${name}`);
  // A process each, so that one suite's memory and warm code do not count towards the next.
  execFileSync(process.execPath, [...process.execArgv, join(folder, `${name}.ts`)], { stdio: "inherit" });
}
