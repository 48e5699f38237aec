import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import * as library from "@/lib/partition";

const page = readFileSync(new URL("../../docs/partition.md", import.meta.url), "utf8");
const examples = [...page.matchAll(/^```js\n(.*?)^```/gms)].map(([, code]) => code);
const AsyncFunction = (async () => {}).constructor;

test("the page has an example of each kind of cost", () => {
  const kinds = examples.map((code) => /kind: "(\w+)"/.exec(code)[1]);
  expect(new Set(kinds)).toEqual(new Set(["general", "separable", "convex", "concave"]));
});

test.each(examples.map((code, index) => [index + 1, code]))("example %i prints what it says", async (_, code) => {
  const printed = [];
  const body = code.replace(/^import (\{.*\}) from "poolplan\/partition";$/m, "const $1 = library;");
  await new AsyncFunction("library", "console", body)(library, { log: (value) => printed.push(value) });

  const promised = [...code.matchAll(/^console\.log\(.*\); \/\/ (.*)$/gm)].map(([, value]) => JSON.parse(value));
  expect(promised).not.toEqual([]);
  expect(printed).toEqual(promised);
});
