import { expect, test } from "vitest";
import { lint } from "../../src/index.ts";
import { define, places, run } from "../support/tree.ts";

const found = (pieces, options) => lint(run(pieces), options);
const sides = (finding) =>
  [finding, ...finding.related].map(({ file, line }) => `${file.split("/").at(-1)}:${line}`).join(" ");
const BOARD = "src/mainboard/acme/falcon";
const TWO_IMAGES = 'romimage "two" end\nbuildrom x.rom CONFIG_ROM_SIZE "one" "two"';
const NEVER = 'define N default 0 export never comment "" end';
const SERIAL = (state, base) =>
  `device pnp 2e.0 on io 0x60 = 0x3f8 end\ndevice pnp 2e.1 ${state} io 0x60 = ${base} end`;

test.each([
  ["option-conflict", { global: "option A = 1\noption A = 2" }, "board.config:4 board.config:3"],
  ["default-conflict", { board: "default A = 1\ndefault A = 2" }, "Config.lb:2 Config.lb:1"],
  [
    "stale-read",
    { common: "if A makedefine X\nend", image: "option A = 1" },
    "Config.lb:1 Options.lb:1 board.config:5",
  ],
  ["stale-read", { global: "option B = A + 1", image: "option A = 1" }, "board.config:3 Options.lb:1 board.config:5"],
  ["ineffective-option", { definitions: NEVER, global: "uses N option N = 1" }, "board.config:3 Options.lb:8"],
  ["ineffective-option", { global: "option A = 1", image: "option A = 2" }, "board.config:3 board.config:5"],
  ["rom-size-conflict", { image: "option CONFIG_ROM_SIZE = 0x800", after: TWO_IMAGES }, "board.config:5 Options.lb:6"],
  ["rom-layout", { after: 'buildrom x.rom 0x2000 "one"' }, "board.config:7 Options.lb:6"],
  [
    "rom-layout",
    { global: "option CONFIG_ROM_IMAGE_SIZE = 0x900", after: TWO_IMAGES },
    "board.config:8 board.config:3 board.config:3",
  ],
  ["rom-layout", { board: "default CONFIG_ROM_IMAGE_SIZE = B - C" }, "Config.lb:1 Options.lb:2 Options.lb:3"],
  [
    "duplicate-register",
    { board: 'chip chips/bridge register "a" = "1"\nregister "a" = "2" device pci 0.0 on end end' },
    "Config.lb:2 Config.lb:1",
  ],
  ["rule-redefined", { board: 'makerule x action "a" end\nmakerule x action "b" end' }, "Config.lb:2 Config.lb:1"],
  ["object-collision", { board: "object a.c\nobject a.S", files: { [`${BOARD}/a.S`]: "" } }, "Config.lb:2 Config.lb:1"],
  [
    "duplicate-device",
    { board: "device pci 0.0 on end\ndevice pci 1.0 on end\ndevice pci 0.0 on end" },
    "Config.lb:3 Config.lb:1",
  ],
  ["resource-conflict", { board: SERIAL("on", "0x3f8") }, "Config.lb:2 Config.lb:1"],
  ["missing-file", { board: "object a.o" }, "Config.lb:1"],
  ["missing-file", { board: "mainboardinit ./a.inc" }, "Config.lb:1"],
  ["missing-file", { board: "ldscript a.ld" }, "Config.lb:1"],
  ["missing-file", { board: "config chip.h" }, "Config.lb:1"],
  ["dead-code-error", { board: "if A\nif B\ndefault B = UNKNOWN end end" }, "Config.lb:3 Config.lb:1"],
  ["dead-code-error", { board: "if B else\nchip chips/plain\ndir missing end end" }, "Config.lb:3 Config.lb:1"],
  [
    "dead-code-error",
    { board: "if A dir /x end", files: { "src/x/Config.lb": "\nuses UNKNOWN" } },
    "Config.lb:2 Config.lb:1",
  ],
  ["object-collision", { board: "object /static.o", files: { "static.c": "" } }, "Config.lb:1"],
  ["missing-file", { image: "payload __PAYLOAD__", files: { "util/cbfstool/Makefile": "" } }, "board.config:5"],
  ["surprising-precedence", { global: "option A = 1 << 2 + 3" }, "board.config:3"],
  ["surprising-precedence", { board: "if !A && B end" }, "Config.lb:1"],
  ["surprising-precedence", { board: "if A || B && C end" }, "Config.lb:1"],
  ["surprising-precedence", { board: "if A + 1 >= C end" }, "Config.lb:1"],
])("%s finds %j", (rule, pieces, where) => {
  const findings = found(pieces);
  expect(findings.map((finding) => [finding.code, sides(finding)])).toEqual([[rule, where]]);
  expect(findings[0].help).toBeTruthy();
  expect(found(pieces, { allow: [rule] })).toEqual([]);
});

test.each([
  ["a board that replaces its Options.lb's default", { options: "default A = 1", board: "default A = 2" }],
  ["defaults in two branches", { board: "if B default A = 1 else default A = 2 end" }],
  ["a default that builds on itself", { board: "default A = 1 default A = A + 1" }],
  ["a change that leaves the outcome", { common: "if B makedefine X\nend", image: "option B = 5" }],
  ["a delayed expression", { global: "option B = {A + 1}", image: "option A = 1" }],
  ["a default that is computed again in the image", { options: "default B = A + 1", image: "option A = 1" }],
  ["an unexported option that is read", { definitions: NEVER, global: "uses N option N = 1 if N end" }],
  ["a global option that one image keeps", { global: "option A = 1", image: "option A = 2", after: TWO_IMAGES }],
  ["links of one device", { board: "device pci 18.0 on end device pci 18.0 on end" }],
  ["a HyperTransport chain", { board: "chip chips/plain device pci 0.0 on end end\n".repeat(2) }],
  ["one address on two buses", { board: "device pci 0.0 on device pci 1.0 on end end device pci 1.0 on end" }],
  ["a base on a device that is off", { board: SERIAL("off", "0x3f8") }],
  ["a base behind a bridge that is off", { board: `device pci 0.0 off ${SERIAL("on", "0x3f8")} end` }],
  ["a source that has a rule", { board: 'object ./a.o makerule a.c action "x" end' }],
  ["an object that is named twice", { board: "object a.o initobject a.o object a.c", files: { [`${BOARD}/a.c`]: "" } }],
  [
    "expressions that C groups alike",
    { board: "if (1 << 2) + 3 * A end if A && !B end if A * B << C end if A && B || C end" },
  ],
])("%s is no finding", (_, pieces) => expect(places(found(pieces))).toEqual([]));

test("the same value twice is a note", () => {
  expect(found({ global: "option A = 1 option A = 1" })).toMatchObject([{ code: "option-conflict", severity: "note" }]);
});

test("a finding that images and targets share appears once, with their names", () => {
  const result = run({ board: "default A = 1 default A = 2", after: 'romimage "two" end' });
  expect(lint([result, { ...result, target: "other.lb" }])).toMatchObject([
    { images: ["one", "two"], targets: ["board.config", "other.lb"] },
  ]);
});

test.each([
  ["on the line", { board: "default A = 1\ndefault A = 2 # newconfig: allow default-conflict" }, 0],
  ["on the other side", { board: "default A = 1 # newconfig: allow stale-read, default-conflict\ndefault A = 2" }, 0],
  ["above the line", { board: "default A = 1\n# newconfig: allow default-conflict\n# because\ndefault A = 2" }, 0],
  ["at the file's top", { board: "# newconfig: allow default-conflict\nuses A\ndefault A = 1\ndefault A = 2" }, 0],
  [
    "above another line",
    { board: "uses A\n# newconfig: allow default-conflict\nuses B\ndefault A = 1\ndefault A = 2" },
    1,
  ],
  ["for another rule", { board: "default A = 1\ndefault A = 2 # newconfig: allow stale-read" }, 1],
])("an allow comment %s", (_, pieces, count) => expect(found(pieces)).toHaveLength(count));

test("an allow comment silences the compiler's own warning too", () => {
  expect(run({ global: "option A = 1\noption A = 2 # newconfig: allow option-conflict" }).diagnostics).toEqual([]);
});

test("errors and findings are reported together", () => {
  const findings = found({ definitions: define("X", "1"), global: "option Q = 1 option X = 1", board: "object a.o" });
  expect(findings.map(({ code }) => code)).toEqual(["unknown-option", "missing-uses", "missing-file"]);
});

test("a stale read's advice names the common Config.lb only where that reads it", () => {
  expect(found({ common: "if A end", image: "option A = 1" })[0].help).toContain("src/config/Config.lb sees");
  expect(found({ board: "if A end\ndefault A = 1" })[0].help).toBe("set it before this place is reached");
});
