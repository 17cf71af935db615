import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { CHIPS, inDomain } from "../support/device-trees.ts";
import { contentsOf, datesOf, edit, NEWCONFIG, newconfig, read, scratch } from "../support/disk.ts";
import { make, succeeds, testWith } from "../support/tools.ts";

const tree = (more = {}) =>
  scratch({
    ...CHIPS,
    "chipset.cb": inDomain("device pci 1.0 alias port off end"),
    "board.cb": inDomain('register "speed" = "1"\ndevice ref port on end'),
    "variant.cb": inDomain('register "speed" = "2"'),
    "out/tree.c": "what sconfig left",
    ...more,
  });

const FLAGS = {
  p: "chipset.cb",
  m: "board.cb",
  o: "variant.cb",
  c: "out/tree.c",
  r: "out/tree.h",
  d: "out/names.h",
  f: "out/bits.h",
};
const run = (top, changes = {}) =>
  newconfig(
    top,
    "sconfig",
    ...Object.entries({ ...FLAGS, ...changes }).flatMap(([flag, file]) =>
      file === undefined ? [] : [`-${flag}`, file],
    ),
  );

test("it writes four files, which include one another by their base names", () => {
  const top = tree();
  expect(run(top)).toMatchObject({ status: 0, output: "" });
  const files = contentsOf(`${top}/out`);
  expect(Object.keys(files)).toEqual(["bits.h", "names.h", "tree.c", "tree.h"]);
  expect(files["tree.c"]).toMatch(/#include <tree.h>.*\.speed = 2,/s);
  expect(files["tree.h"]).toContain("#include <bits.h>\n#include <names.h>");
  expect(files["names.h"]).toContain("_dev_port_ptr");
});

test.each([
  ["a missing flag", { f: undefined }, 2, "--output_f"],
  ["a file that is not there", { m: "borad.cb" }, 2, "did you mean board.cb?"],
  ["an empty name", { o: "" }, 2, "--override_devtree needs a file"],
  ["an output that is an input", { c: "./board.cb" }, 2, "both name"],
  ["one output twice", { d: "out/tree.h" }, 2, "both name"],
  ["a directory for a file", { m: "src" }, 1, "is a directory"],
  ["a fault in a file", { p: undefined }, 1, "board.cb:4:14"],
  ["an output that cannot be written", { f: "nowhere/bits.h" }, 1, "cannot-write"],
])("%s changes nothing", (_, changes, status, message) => {
  const top = tree();
  const before = contentsOf(top);
  expect(run(top, changes)).toMatchObject({ status, stderr: expect.stringContaining(message) });
  expect(contentsOf(top)).toEqual(before);
});

test("it must run at the top of a tree", () => {
  expect(run(`${tree()}/out`)).toMatchObject({ status: 2, stderr: expect.stringContaining("not-a-tree") });
});

test("a warning does not stop it", () => {
  const top = tree({ "variant.cb": inDomain('register "speed"= "3"') });
  expect(run(top)).toMatchObject({ status: 0, stderr: expect.stringContaining("warning[not-for-sconfig]") });
  expect(read(top, "out/tree.c")).toContain(".speed = 3,");
});

test("it writes through a link", () => {
  const top = tree({ "real.h": "" });
  fs.symlinkSync("../real.h", path.join(top, "out/bits.h"));
  succeeds(run(top));
  expect(read(top, "real.h")).toContain("__STATIC_FW_CONFIG_H");
});

testWith("make")("make runs it once after an edit, even one that changes no output", () => {
  const inputs = "--chipset_devtree=chipset.cb --mainboard_devtree=board.cb --override_devtree=variant.cb";
  const outputs = "--output_c=out/new.c --output_h=out/new.h --output_d=out/names.h --output_f=out/bits.h";
  const top = tree({
    Makefile: `out/new.h: out/new.c\n\ttrue\nout/new.c: board.cb\n\t${process.execPath} ${NEWCONFIG} sconfig ${inputs} ${outputs}\n`,
  });
  succeeds(make(top));
  const before = datesOf(`${top}/out`);
  edit(`${top}/board.cb`, "on end", "on end # a note");
  fs.utimesSync(`${top}/out/new.c`, 1, 1);
  expect(succeeds(make(top))).toContain("sconfig");
  expect(datesOf(`${top}/out`)["new.h"]).toBeGreaterThan(before["new.h"]);
  expect(make(top, "-q").status).toBe(0);
});
