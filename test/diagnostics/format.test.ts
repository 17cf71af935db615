import { expect, test } from "vitest";
import { formatDiagnostic } from "../../src/index.ts";
import { printed, run } from "../support/tree.ts";

test("an error shows its line, its include stack and a hint", () => {
  const { diagnostics } = run({
    board: "dir /chips/plain",
    files: { "src/chips/plain/Config.lb": "\nuses CONFIG_ROM_SISE" },
  });
  expect(printed(diagnostics)).toBe(`error[unknown-option]: CONFIG_ROM_SISE is not an option of this tree
 --> src/chips/plain/Config.lb:2:6
  |
2 | uses CONFIG_ROM_SISE
  |      ^^^^^^^^^^^^^^^
  = note: read from src/mainboard/acme/falcon/Config.lb:1:5
  = note: read from board.config:2:11
  = help: did you mean CONFIG_ROM_SIZE?
`);
});

test("a column counts characters, and the caret allows for tabs, wide characters and accents", () => {
  const { diagnostics } = run({ global: '\toption S = "日本😀e\u0301" option Q = 1' });
  expect(diagnostics[0].column).toBe(28);
  expect(printed(diagnostics)).toContain(`3 |     option S = "日本😀e\u0301" option Q = 1\n  | ${" ".repeat(32)}^\n`);
});

test("text from a file cannot command the terminal", () => {
  const text = printed(run({ global: 'option CONFIG_ROM_SIZE = "\x1b[2J\x07\x9b\u202e"' }).diagnostics);
  expect(text).toContain("␛[2J␇");
  for (const character of ["\x1b", "\x07", "\x9b", "\u202e"]) expect(text).not.toContain(character);
});

test("a long line is cut down to the part that matters", () => {
  const text = printed(
    run({ global: `${"option A = 1 ".repeat(5000)}option Q = 1 ${"option B = 1 ".repeat(5000)}` }).diagnostics,
  );
  expect(text).toMatch(/….*option Q = 1.*…/);
  expect(text.length).toBeLessThan(600);
});

test("colour is there only when asked for", () => {
  const [diagnostic] = run({ global: "option Q = 1" }).diagnostics;
  expect(formatDiagnostic(diagnostic, { color: true })).toContain("\x1b[1;31merror[unknown-option]\x1b[0m");
  expect(formatDiagnostic(diagnostic)).not.toContain("\x1b");
});
