import { expect, test } from "vitest";
import { diffImages, diffTargets } from "../../src/compare/diff.ts";
import { dumpConfiguration } from "../../src/inspect/dump.ts";
import { newconfig, scratch } from "../support/disk.ts";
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
  files: { "src/crt0.lb": "%%CPU%%\n", "util/cbfstool/Makefile": "" },
};

/** Where things are written, and the numbers that follow from the order of the parts. */
const NOT_COMPARED = /^(version|file|tree)$|\.origin\b|\.number$/;

/** Every way to change one thing in a value, with the path of what is changed. */
function* mutations(value, at = "") {
  if (NOT_COMPARED.test(at)) return;
  if (Array.isArray(value)) {
    for (const [index, item] of value.entries()) {
      yield [`${at} without ${index}`, value.toSpliced(index, 1)];
      if (index > 0) yield [`${at} with ${index} earlier`, value.toSpliced(index - 1, 2, item, value[index - 1])];
      for (const [path, changed] of mutations(item, `${at}[${index}]`)) yield [path, value.with(index, changed)];
    }
  } else if (typeof value === "object" && value !== null) {
    for (const [key, field] of Object.entries(value)) {
      // A device has other fields than a chip.
      if (key === "kind" && field === "device") continue;
      for (const [path, changed] of mutations(field, at ? `${at}.${key}` : key))
        yield [path, { ...value, [key]: changed }];
    }
  } else {
    yield [at, typeof value === "boolean" ? !value : typeof value === "number" ? value + 1 : `${value}x`];
  }
}

/** The paths of the lists in a value, and whether any at that path has an item. */
function listsIn(value, at = "", found = {}) {
  if (Array.isArray(value)) found[at] ||= value.length > 0;
  if (typeof value === "object" && value !== null)
    for (const [key, field] of Object.entries(value)) listsIn(field, Array.isArray(value) ? at : key, found);
  return found;
}

test("diff notices any change to a dump", () => {
  const configuration = sound(run(RICH));
  const whole = dumpConfiguration(configuration, configuration.images);
  const dump = { ...whole, inputs: whole.inputs.filter((input) => input !== whole.file) };
  const differences = (other) => [
    ...diffTargets(dump, other),
    ...dump.images.flatMap((image) => {
      const counterpart = other.images.find(({ name }) => name === image.name);
      const { tree } = dump;
      return Object.values(diffImages({ tree, image }, counterpart && { tree, image: counterpart })).flat();
    }),
  ];
  expect(differences(dump)).toEqual([]);
  expect(Object.entries(listsIn(dump)).filter(([, isUsed]) => !isUsed)).toEqual([]);
  const unnoticed = [...mutations(dump)].filter(([, changed]) => differences(changed).length === 0);
  expect(unnoticed.map(([path]) => path)).toEqual([]);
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
