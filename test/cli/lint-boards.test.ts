import { expect, test } from "vitest";
import { fixture, newconfig, scratch } from "../support/disk.ts";
import { BOARD, boardFiles } from "../support/linted-board.ts";

const FILES = boardFiles({
  chipset: "device pci 15.0 alias i2c0 on end",
  base: "device ref i2c0 mandatory end",
  variants: Object.fromEntries(Array.from({ length: 10 }, (_, index) => [`v${index}`, ""])),
  files: { [`${BOARD}/old.cb`]: "" },
});

test("the modern tree has no findings", () => {
  expect(newconfig(scratch(fixture("modern")), "lint", "--all", ".")).toMatchObject({
    status: 0,
    stdout: "0 errors, 0 warnings, 0 notes\n",
  });
});

test.each([BOARD, `${BOARD}/devicetree.cb`])("%s stands for its boards, which share one finding", (config) => {
  const { status, stdout } = newconfig(scratch(FILES), "lint", config);
  expect(status).toBe(0);
  expect(stdout).toContain("note: in 10 targets: ACME_V0, ACME_V1, ACME_V2, ACME_V3 and 6 more\n");
  expect(stdout).toContain("0 errors, 1 warning, 0 notes");
});

test.each(["variants/v3", "variants/v3/overridetree.cb"])("%s stands for one board", (config) => {
  const { stdout } = newconfig(scratch(FILES), "lint", `${BOARD}/${config}`, "--format", "json");
  expect(JSON.parse(stdout)).toMatchObject([{ code: "erased-by-override", targets: ["ACME_V3"] }]);
});

test("a file that no board reads is a wrong call", () => {
  expect(newconfig(scratch(FILES), "lint", `${BOARD}/old.cb`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`no board reads ${BOARD}/old.cb`),
  });
});

test("--warn turns a rule on, --allow turns one off, and SARIF describes this language's", () => {
  const cwd = scratch(boardFiles({ chipset: "device pci 15.0 alias i2c0 on end", base: "device ref i2c0 on end" }));
  const sarif = (...flags) => JSON.parse(newconfig(cwd, "lint", "--all", ".", "--format", "sarif", ...flags).stdout);
  const [{ results, tool }] = sarif("--warn", "redundant-line").runs;
  expect(results).toMatchObject([{ ruleId: "redundant-line", level: "warning" }]);
  expect(tool.driver.rules.find(({ id }) => id === "duplicate-device").shortDescription.text).toContain("on together");
  expect(tool.driver.rules.map(({ id }) => id)).not.toContain("stale-read");
  expect(sarif("--warn", "redundant-line", "--allow", "redundant-line").runs[0].results).toEqual([]);
});
