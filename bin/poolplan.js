#!/usr/bin/env node
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

const cli = new URL("../dist/cli.js", import.meta.url);

// A checkout is unbuilt where npm was told to skip scripts.
if (!existsSync(cli)) {
  const build = fileURLToPath(new URL("../scripts/build.js", import.meta.url));
  execFileSync(process.execPath, [build], { stdio: ["ignore", 2, 2] });
}

await import(cli.href);
