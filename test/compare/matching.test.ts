// Both views of the one matching, for devices that come, go and move between chip blocks.

import { describe, expect, test } from "vitest";
import { configure } from "../../src/api/configure.ts";
import { diffImages } from "../../src/compare/diff.ts";
import { RegisterReader } from "../../src/registers/leaves.ts";
import { boardTrees } from "../../src/trees/boards/kind.ts";
import { fixture } from "../support/disk.ts";
import { blamed, impactOf, inMemory, told } from "../support/impact.ts";
import { TOP } from "../support/tree.ts";

const MODERN = fixture("modern");
const FINCH = "src/mainboard/acme/songbird/variants/finch/overridetree.cb";

const block = (path, registers, ...devices) =>
  [
    `chip ${path}`,
    ...Object.entries(registers).map(([key, value]) => `register "${key}" = "${value}"`),
    ...devices.map((device) => `device i2c ${/ /.test(device) ? device : `${device} on`} end`),
    "end\n",
  ].join("\n");
const codec = (...rest) => block("drivers/i2c/codec", ...rest);
const tree = (onI2c1, onXhci = "") => ({
  ...MODERN,
  [FINCH]: `chip soc/acme/falcon\ndevice domain 0 on\ndevice ref xhci on\n${onXhci}end\ndevice ref i2c1 on\n${onI2c1}end\nend\nend\n`,
});

const impactBetween = (old, now) => told(impactOf(tree(old), tree(now)));

function diffOf(old, now) {
  const [a, b] = [old, now].map((files) => configure({ config: "ACME_FINCH", tree: TOP, files: inMemory(files) }));
  const both = { facts: boardTrees.facts, reader: new RegisterReader() };
  const sides = { old: { configuration: a.configuration, ...both }, new: { configuration: b.configuration, ...both } };
  const lists = diffImages(sides, { old: a.configuration.images[0], new: b.configuration.images[0] });
  return [...lists.devices, ...lists.registers, ...lists.details].map(({ name, a, b }) => `${name}: ${a} -> ${b}`);
}
const diffBetween = (old, now) => diffOf(tree(old), tree(now));

test("a second source that is put before a chip is one added device", () => {
  const [none, real] = [codec({ irq: 9 }, "2c on probe AUDIO NONE"), codec({ irq: 5 }, "2c on probe AUDIO CODEC")];
  expect(impactBetween(real, none + real)).toEqual([expect.stringMatching(/^gained device .*AUDIO NONE$/)]);
  expect(diffBetween(real, none + real)).toEqual([
    "i2c1 > drivers/i2c/codec at i2c 2c.0: null -> present",
    "i2c1 > drivers/i2c/codec > i2c 2c.0: null -> on, probe AUDIO NONE",
    "i2c1 > drivers/i2c/codec at i2c 2c.0: irq: null -> 9",
  ]);
});

test("a chip whose only device gets another address stays the same chip", () => {
  expect(diffBetween(codec({ irq: 1 }, "10"), codec({ irq: 2 }, "20"))).toEqual([
    "i2c1 > drivers/i2c/codec > i2c 10.0: on -> null",
    "i2c1 > drivers/i2c/codec > i2c 20.0: null -> on",
    "i2c1 > drivers/i2c/codec: irq: 1 -> 2",
  ]);
});

test("an alias that moves to another parent goes and comes", () => {
  const amplifier = codec({}, "10 alias amp on");
  expect(diffOf(tree(amplifier), tree("", amplifier)).filter((line) => line.startsWith("amp"))).toEqual([
    "amp: on, under i2c1 -> null",
    "amp: null -> on, under xhci",
  ]);
});

describe("chip blocks", () => {
  const registers = { irq: 5, name: 6 };
  const joined = codec(registers, "10", "20", "30");

  test("split into equal ones, no device gets anything else", () => {
    const split = codec(registers, "10") + codec(registers, "20", "30");
    expect([impactBetween(joined, split), impactBetween(split, joined)]).toEqual([[], []]);
    expect(diffBetween(joined, split)).toEqual(["i2c1 > drivers/i2c/codec at i2c 10.0: null -> present"]);
  });

  test("a device that leaves one loses its registers, and the others do not", () => {
    const split = codec({}, "10") + codec(registers, "20", "30");
    expect(impactBetween(joined, split)).toEqual([
      "lost device i2c1 > i2c 10.0: registers of drivers/i2c/codec: irq = 5, name = 6 -> null",
    ]);
    expect(impactBetween(split, joined)).toEqual([
      "gained device i2c1 > i2c 10.0: registers of drivers/i2c/codec: null -> irq = 5, name = 6",
    ]);
    expect(diffBetween(joined, split)).toEqual([
      "i2c1 > drivers/i2c/codec at i2c 10.0: null -> present",
      "i2c1 > drivers/i2c/codec > i2c 10.0: irq: 5 -> null",
      "i2c1 > drivers/i2c/codec > i2c 10.0: name: 6 -> null",
    ]);
  });

  test("the line that opens the new block is the cause", () => {
    const result = impactOf(tree(joined), tree(codec(registers, "10", "20") + codec({}, "30")));
    expect(blamed(result)).toEqual(["new chip drivers/i2c/codec"]);
  });

  test("the devices that stay are those that keep the registers, however few they are", () => {
    expect(impactBetween(joined, codec(registers, "10") + codec({}, "20", "30"))).toEqual([
      "lost device i2c1 > i2c 20.0, i2c1 > i2c 30.0: registers of drivers/i2c/codec: irq = 5, name = 6 -> null",
    ]);
  });

  test("where both halves change, each change names its devices", () => {
    expect(impactBetween(joined, codec({ irq: 7 }, "10") + codec({ irq: 5 }, "20", "30"))).toEqual([
      "lost device i2c1 > i2c 10.0: registers of drivers/i2c/codec: name = 6 -> null",
      "lost register name of i2c1 > i2c 20.0, i2c1 > i2c 30.0 (drivers/i2c/codec): 6 -> null",
      "changed register irq of i2c1 > i2c 10.0 (drivers/i2c/codec): 5 -> 7",
    ]);
  });

  test("devices under one that moves are counted", () => {
    const bridge = "10 on device i2c 11 on end device i2c 12 on end";
    expect(impactBetween(codec(registers, bridge, "20"), codec({}, bridge) + codec(registers, "20"))).toEqual([
      "lost device i2c1 > i2c 10.0 with 2 devices within: registers of drivers/i2c/codec: irq = 5, name = 6 -> null",
    ]);
  });

  test("a device that moves between two blocks which stay", () => {
    const [old, now] = [
      codec({ irq: 1 }, "10", "20") + codec({ irq: 2 }, "30"),
      codec({ irq: 1 }, "10") + codec({ irq: 2 }, "20", "30"),
    ];
    expect(impactBetween(old, now)).toEqual(["changed register irq of i2c1 > i2c 20.0 (drivers/i2c/codec): 1 -> 2"]);
    expect(diffBetween(old, now)).toEqual(["i2c1 > drivers/i2c/codec > i2c 20.0: irq: 1 -> 2"]);
  });

  test("another chip does not hide another value", () => {
    const [old, now] = [codec({ irq: 1 }, "10"), block("superio/acme/sio1", { irq: 2 }, "10")];
    expect(impactBetween(old, now)).toEqual([
      "changed device i2c1 > i2c 10.0: chip: drivers/i2c/codec -> superio/acme/sio1",
      "changed register irq of i2c1 > i2c 10.0 (superio/acme/sio1): 1 -> 2",
    ]);
    expect(diffBetween(old, now)).toContain(
      "i2c1 > superio/acme/sio1 > i2c 10.0: on, chip drivers/i2c/codec -> on, chip superio/acme/sio1",
    );
  });

  test("a device that the board's file stops naming falls back to the chipset's block", () => {
    const chipset = "src/soc/acme/falcon/chipset.cb";
    const board = (line) => ({
      ...MODERN,
      [chipset]: "chip soc/acme/falcon\ndevice cpu_cluster 0 on end\nend\n",
      "src/mainboard/zenith/pebble/devicetree.cb": `chip soc/acme/falcon\nregister "a" = "6"\n${line}\ndevice domain 0 on end\nend\n`,
    });
    const result = impactOf(board("device cpu_cluster 0 on end"), board(""));
    expect(told(result)).toEqual(["lost device cpu_cluster 0: registers of soc/acme/falcon: a = 6 -> null"]);
    expect(blamed(result)).toEqual(["old device cpu_cluster 0 on end"]);
  });
});

test.each([
  ["addresses", codec({ irq: 5 }, "1b") + codec({ irq: 6 }, "1a"), [/^new device i2c/, /^new device i2c/]],
  ["values", codec({ irq: 6 }, "1a") + codec({ irq: 5 }, "1b"), [/^new register .*"6"/, /^new register .*"5"/]],
])("where two blocks trade %s, the edited lines are blamed", (_, now, causes) => {
  const result = impactOf(tree(codec({ irq: 5 }, "1a") + codec({ irq: 6 }, "1b")), tree(now));
  const ofRegisters = blamed(result).filter((_, index) => told(result)[index].includes("register irq"));
  expect(ofRegisters).toEqual(causes.map((cause) => expect.stringMatching(cause)));
});
