import { expect } from "vitest";
import { NEWCONFIG, ROOT, read, scratch } from "../support/disk.ts";
import { runProgram, succeeds, testWith } from "../support/tools.ts";

const PAGE = read(ROOT, "docs/walk-through.md");

const blocksOf = (language) =>
  [...PAGE.matchAll(/^```(\w*)\n(.*?)^```$/gms)].filter(([, name]) => name === language).map(([, , text]) => text);

testWith(
  "make",
  "gcc32",
  "qemu",
)("the walk-through's own commands boot its board, without a warning", () => {
  const script = ['newconfig() { "$NODE" "$NEWCONFIG" "$@"; }', ...blocksOf("sh")].join("\n");
  const result = runProgram("sh", ["-e", "-c", script], { cwd: scratch(), env: { NODE: process.execPath, NEWCONFIG } });
  succeeds(result);
  expect(result.stderr).not.toMatch(/\b(warning|note)[:[]/);
  const [lastLines] = blocksOf("text");
  expect(result.stdout.replaceAll("\r", "").slice(-lastLines.length)).toBe(lastLines);
});
