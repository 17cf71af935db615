import { expect, test } from "vitest";
import { lint } from "../../../src/index.ts";
import { classicFiles, configureFiles, run } from "../../support/tree.ts";

const cures = (diagnostics) => diagnostics.map(({ code, help }) => [code, help]);

test.each([
  ["unknown-option", { global: "option WIDGETS = 1" }, "define it in src/config/Options.lb"],
  ["unknown-option", { global: "option CONFIG_ROM_SIEZ = 1" }, "did you mean CONFIG_ROM_SIZE?"],
  [
    "incomplete-definition",
    { definitions: "define X export never end" },
    'before its `end`, add `default 0` (any value, or `none`) and `comment "What it is for"`',
  ],
  [
    "incomplete-definition",
    { definitions: 'define X default 1 comment "" end' },
    "before its `end`, add `export used` (or `always`, or `never`)",
  ],
  [
    "unknown-chip",
    { board: "chip drivers/post end" },
    "name a directory under src that holds a Config.lb, or create src/drivers/post/Config.lb",
  ],
  [
    "unknown-chip",
    { board: "arch mips end" },
    "name a directory under src/arch that holds a Config.lb, or create src/arch/mips/Config.lb",
  ],
  [
    "unknown-board",
    { files: { "board.config": "target build mainboard other/wren" } },
    "write VENDOR/BOARD, for a directory of src/mainboard that holds a Config.lb",
  ],
  [
    "missing-file",
    { files: { "src/mainboard/acme/falcon/Options.lb": undefined } },
    "create it, with `uses NAME` for each option that the board or its target reads or sets, and then `end`",
  ],
])("%s says what to do about %j", (code, pieces, help) => {
  expect(cures(run(pieces).diagnostics)).toEqual([[code, help]]);
});

test("an unknown option's cure fits the dialect, and a dead branch", () => {
  expect(cures(configureFiles(classicFiles({ board: "if WIDGETS end" })).diagnostics)).toEqual([
    ["unknown-option", "give it a value with `default` or `option` before it is read"],
  ]);
  expect(cures(lint(run({ board: "if A uses WIDGETS end" })))).toEqual([
    ["dead-code-error", "define it in src/config/Options.lb, or remove the branch"],
  ]);
});

test.each([
  ["chip chips/plain", "the chip around this device (chips/plain)"],
  ["device pci 1f.0 on io 1 = 2", "the device around this device (pci 1f.0)"],
])("a resource within `%s` needs its `uses` before the device", (outer, around) => {
  const device = "device pnp 2e.0 on io 0x60 = A end";
  expect(run({ board: `${outer} ${device} end` }).diagnostics).toMatchObject([
    {
      code: "missing-uses",
      message: `A is not visible here: ${around} does not use it`,
      help: "add `uses A` before `device pnp 2e.0`, outside the device",
    },
  ]);
  expect(run({ board: `${outer} uses A ${device} end` }).diagnostics).toEqual([]);
});
