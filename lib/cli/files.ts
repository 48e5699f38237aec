import { createReadStream } from "node:fs";
import { stat, writeFile } from "node:fs/promises";
import { badInput, TooLargeError } from "../input";

const CAUSES: Record<string, string> = {
  ENOENT: "There is no such file or folder.",
  EISDIR: "This is a folder, not a file.",
  EACCES: "You do not have permission.",
};

/** Gives a handler that throws a file system's error again, as bad input that names the file. */
export function fileFault(path: string): (error: unknown) => never {
  return (error) => {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code ? badInput(path, CAUSES[code] ?? message) : error;
  };
}

/** Reads a file, or standard input for "-". */
export async function readInput(path: string, limit: number): Promise<Buffer> {
  const tooLarge = new TooLargeError([
    { field: path, message: `The limit is ${limit / 2 ** 20} MB. Split the file, or delete what is not needed.` },
  ]);
  try {
    if (path !== "-" && (await stat(path)).size > limit) throw tooLarge;
    const chunks: Buffer[] = [];
    let length = 0;
    for await (const chunk of (path === "-" ? process.stdin : createReadStream(path)) as AsyncIterable<Buffer>) {
      if ((length += chunk.length) > limit) throw tooLarge;
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } catch (error) {
    return fileFault(path)(error);
  }
}

export async function writeOutput(path: string, bytes: Uint8Array): Promise<void> {
  await writeFile(path, bytes).catch(fileFault(path));
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, null, process.stdout.isTTY ? 2 : undefined)}\n`);
}
