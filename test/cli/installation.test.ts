import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { NEWCONFIG, put, ROOT, read, scratch } from "../support/disk.ts";
import { runProgram, succeeds } from "../support/tools.ts";

/** Whether the command gives V8 a code cache, after `prelude` has run. */
function usesCodeCache(prelude) {
  const spy = `const vm = require("vm");
    vm.Script = class extends vm.Script {
      constructor(code, options) { super(code, options); console.log(options.cachedData ? "cached" : "plain"); }
    };`;
  const hook = path.join(put(scratch(), { "hook.cjs": `${prelude};\n${spy}` }), "hook.cjs");
  const output = succeeds(runProgram(process.execPath, ["--require", hook, NEWCONFIG, "--version"]));
  expect(output).toMatch(/^(cached|plain)\n\d+\.\d+\.\d+\n$/);
  return output.startsWith("cached");
}

test("the code cache is used by the Node that wrote it", () => {
  expect(usesCodeCache("")).toBe(true);
});

test.each([
  ["release", "version", "v20.11.0-other"],
  ["processor", "arch", "other"],
  ["binary of the same release", "execPath", "/bin/sh"],
])("the code cache is not used by another %s", (_, property, value) => {
  expect(usesCodeCache(`Object.defineProperty(process, "${property}", { value: "${value}" })`)).toBe(false);
});

test("the fingerprint that make watches is the command's own", () => {
  const bundle = fs.readFileSync(path.join(ROOT, "dist/newconfig.cjs"));
  expect(read(ROOT, "dist/newconfig.sha256").trim()).toBe(createHash("sha256").update(bundle).digest("hex"));
});
