import { expect, test } from "vitest";
import { NEWCONFIG, scratch } from "../../support/disk.ts";
import { HOSTILE_INPUTS } from "../../support/hostile-inputs.ts";
import { runProgram } from "../../support/tools.ts";
import { firstImage, printed, run, treeFiles, valueIn } from "../../support/tree.ts";

test.each(Object.entries(HOSTILE_INPUTS))("%s is a located error within a 512 MB heap", (_, [code, pieces]) => {
  const cwd = scratch(treeFiles(pieces));
  const { status, stderr } = runProgram(process.execPath, ["--max-old-space-size=512", NEWCONFIG, "board.config"], {
    cwd,
  });
  expect(stderr).toMatch(new RegExp(`error\\[${code}\\].*\\n *--> \\S+:\\d+:\\d+`));
  expect(status).toBe(1);
});

test("a cycle is shown", () => {
  expect(printed(run(HOSTILE_INPUTS["a cycle of dir"][1]).diagnostics)).toContain(
    "src/a/Config.lb -> src/b/Config.lb -> src/a/Config.lb",
  );
  expect(printed(run(HOSTILE_INPUTS["a cycle of delayed options"][1]).diagnostics)).toContain("A -> B -> A");
});

test("a chip may hold another of its kind", () => {
  expect(firstImage({ board: "chip chips/bridge chip chips/bridge end end" }).root.children[0].children).toHaveLength(
    1,
  );
});

test("what is just within the limits works", () => {
  expect(firstImage({ board: `${"if 1 ".repeat(490)} object a.o ${"end ".repeat(490)}` }).objects).toHaveLength(1);
  expect(valueIn({ global: `option A = ${"(".repeat(500)}1${")".repeat(500)}` }, "A")).toBe(1n);
  expect(valueIn({ global: `option A = 1${" + 1".repeat(500)}` }, "A")).toBe(501n);
  expect(valueIn({ global: "option A = 1 << 4095" }, "A")).toBe(1n << 4095n);
});

test("a device file is refused without being read", () => {
  const { status, stderr } = runProgram(process.execPath, [NEWCONFIG, "/dev/zero", scratch(treeFiles())]);
  expect(stderr).toContain("/dev/zero is a device or a pipe, not a regular file\n --> /dev/zero:1:1");
  expect(status).toBe(1);
});
