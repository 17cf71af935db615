import { expect, test } from "vitest";
import { diffImages, diffTargets } from "../../src/compare/diff.ts";
import { RegisterReader } from "../../src/registers/leaves.ts";
import { boardTrees } from "../../src/trees/boards/kind.ts";
import { targetTrees } from "../../src/trees/targets/kind.ts";
import { fixture, newconfig, scratch } from "../support/disk.ts";
import { succeeds } from "../support/tools.ts";
import { define, run, sound, treeFiles } from "../support/tree.ts";

/** Has two of everything that a dump lists. */
const RICH = {
  definitions: define("UNUSED", "1") + define("ALSO_UNUSED", '"u"'),
  options: "default A = 3",
  global: "pci_rom /a.rom vendor_id = 1 device_id = 2\npci_rom /b.rom vendor_id = 3 device_id = 4",
  image: "payload /p.elf",
  board: `object a.o driver b.o ldscript /a.ld ldscript /b.ld
    init /crt0.lb initinclude "CPU" a.inc initinclude "CPU" b.inc
    makedefine X := 1
    makedefine Y := 2
    makerule t depends "d e" depends "f" action "one" action "two" end
    makerule v depends "t" action "three" end
    chip chips/bridge "label" register "a" = "1" register "b" = "2"
      device pci 1.0 on io 1 = 2 irq 3 = 4 end device pci 1.0 on end device pci 2.0 off end
    end`,
  after: 'romimage "two" end buildrom a.rom 4096 "one" "two" buildrom b.rom 4096 "two" "one"',
  files: { "src/crt0.lb": "%%CPU%%\n%%RAM%%\n", "util/cbfstool/Makefile": "" },
};

/** Each is [field of RICH, from, to]. */
const CHANGES = [
  ["definitions", "1", "2"],
  ["definitions", '"u"', '"v"'],
  ["definitions", "About", "On"],
  ["definitions", /UNUSED(.*?)ALSO_UNUSED/s, "OTHER$1ALSO_UNUSED"],
  ["options", "3", "4"],
  ["global", "a.rom", "c.rom"],
  ["global", "= 1", "= 5"],
  ["global", "= 2", "= 5"],
  ["global", /(.*)\n(.*)/, "$2\n$1"],
  ["image", "p.elf", "q.elf"],
  ["image", /.*/, ""],
  ...[
    ["object a.o", "driver a.o"],
    ["a.o", "a.S"],
    ["object a.o driver b.o", "driver b.o object a.o"],
    ["ldscript /a.ld", ""],
    ["/a.ld ldscript /b.ld", "/b.ld ldscript /a.ld"],
    ['"CPU" a.inc', '"RAM" a.inc'],
    ['a.inc initinclude "CPU" b.inc', 'b.inc initinclude "CPU" a.inc'],
    ["X := 1", "X := 2"],
    [/(makedefine X.*)\n(.*)/, "$2\n$1"],
    ['"d e" depends "f"', '"d" depends "e f"'],
    ['"one" action "two"', '"two" action "one"'],
    ['"one" action "two"', '"one ; two"'],
    [/(makerule t.*)\n(.*)/, "$2\n$1"],
    ["chips/bridge", "chips/plain"],
    ['"label"', '"other"'],
    ['"a" = "1"', '"c" = "1"'],
    ['"a" = "1"', '"a" = "3"'],
    ['"a" = "1"', '"a" = "0x1"'],
    ['register "a" = "1" register "b" = "2"', 'register "b" = "2" register "a" = "1"'],
    ["io 1 = 2", "mem 1 = 2"],
    ["io 1 = 2", "io 5 = 2"],
    ["io 1 = 2", "io 1 = 5"],
    ["io 1 = 2 irq 3 = 4", "irq 3 = 4 io 1 = 2"],
    ["2.0 off", "2.0 on"],
    ["2.0 off", "3.0 off"],
    ["device pci 1.0 on end device pci 2.0 off end", "device pci 2.0 off end device pci 1.0 on end"],
  ].map((change) => ["board", ...change]),
  ["after", "a.rom", "c.rom"],
  ["after", "4096", "8192"],
  ["after", '"one" "two"', '"two" "one"'],
  ["after", /(buildrom a.*) (buildrom b.*)/, "$2 $1"],
  ["after", " end", ' end romimage "three" end'],
];

test("diff notices a change to any list of a dump", () => {
  const sideOf = (tree) => ({
    configuration: sound(run(tree)),
    facts: targetTrees.facts,
    reader: new RegisterReader(),
  });
  const old = sideOf(RICH);
  const differences = (now) => [
    ...diffTargets({ old, new: now }),
    ...Object.values(
      diffImages({ old, new: now }, { old: old.configuration.images[0], new: now.configuration.images[0] }),
    ).flat(),
  ];
  expect(differences(sideOf(RICH))).toEqual([]);
  const changed = ([field, from, to]) => sideOf({ ...RICH, [field]: RICH[field].replace(from, to) });
  expect(CHANGES.filter((change) => differences(changed(change)).length === 0)).toEqual([]);
});

test("every list that dump shows is compared, but the names of the layers", () => {
  const lists = [targetTrees, boardTrees].flatMap(({ facts }) =>
    Object.entries({ ...facts.ofTarget, ...facts.ofImage }),
  );
  expect(lists.filter(([, { dump, facts }]) => dump && !facts).map(([field]) => field)).toEqual(["layers"]);
});

const diffOf = (a, b, ...flags) =>
  succeeds(newconfig("/", "diff", scratch(treeFiles(a)), scratch(treeFiles(b)), ...flags));
const linesOf = (a, b) =>
  diffOf(a, b)
    .split("\n")
    .filter((line) => !/^(---|\+\+\+|$)/.test(line));

test("two copies of a tree have no differences", () => {
  expect(linesOf(RICH, RICH)).toEqual(["no differences", "no differences"]);
});

test.each([
  [
    { board: "object a.o object b.o" },
    { board: "object b.o object a.o" },
    "order",
    /~ objects: object \S+a.o, object \S+b.o -> object \S+b.o, object \S+a.o$/,
  ],
  [
    { board: "device i2c 1 on end device i2c 2 on end" },
    { board: "device i2c 2 on end device i2c 1 on end" },
    "order",
    /~ devices: i2c 1, i2c 2 -> i2c 2, i2c 1$/,
  ],
  [
    { board: 'makerule t action "a" end' },
    { board: 'makerule t depends "d" action "b" end' },
    "rules",
    /~ t: ; a -> d ; b$/,
  ],
  [
    { board: "makedefine X += 1" },
    { board: "makedefine X += 1\nmakedefine X += 1" },
    "makedefines",
    /\+ makedefine: X \+= 1$/,
  ],
  [{ board: "ldscript /a.ld" }, {}, "linkerScripts", /- ldscript: \$\(TOP\)\/src\/a.ld$/],
  [
    { board: 'chip chips/plain "x" end' },
    { board: 'chip chips/plain "y" end' },
    "details",
    /~ chips\/plain \(label\): x -> y$/,
  ],
  [
    { board: 'chip chips/bridge register "a" = "16" device i2c 1 on end end' },
    { board: 'chip chips/bridge register "a" = "0x10" device i2c 1 on end end' },
    "details",
    /~ chips\/bridge \(registers\): .*"16".* -> .*"0x10"/,
  ],
  [
    { definitions: define("U", "1") },
    { definitions: define("U", "1").replace("About", "On") },
    "details",
    /~ U \(comment\): About U -> On U$/,
  ],
])("diff tells %j from %j", (a, b, title, line) => {
  expect(linesOf(a, b)).toEqual([`${title}:`, expect.stringMatching(line)]);
});

test("what belongs to no image is told once in text, and in each entry of the JSON", () => {
  const rom = (images) => ({ after: `romimage "two" end buildrom a.rom 4096 ${images}` });
  const [a, b] = [rom('"one" "two"'), rom('"two" "one"')];
  expect(linesOf(a, b)).toEqual([
    "target:",
    '  ~ ROM a.rom: 4096 "one" "two" -> 4096 "two" "one"',
    "the images themselves are alike",
    "the images themselves are alike",
  ]);
  const target = [{ name: "ROM a.rom", a: '4096 "one" "two"', b: '4096 "two" "one"' }];
  expect(JSON.parse(diffOf(a, b, "--format", "json"))).toMatchObject([{ target, options: [] }, { target }]);
});

test("targets of two kinds of tree are compared, each with its own lists", () => {
  const board = `${scratch(fixture("modern"))}/configs/config.wren_debug`;
  const [lists] = JSON.parse(
    succeeds(newconfig("/", "diff", scratch(treeFiles({ board: "object a.o" })), board, "--format", "json")),
  );
  expect(lists.objects).toContainEqual({ name: expect.stringMatching(/a\.o$/), a: expect.any(String), b: null });
  expect(lists.fwConfig).toContainEqual({ name: "AUDIO", a: null, b: "bits 0 to 1" });
  expect(lists.devices.filter(({ a, b }) => a === b)).toEqual([]);
});
