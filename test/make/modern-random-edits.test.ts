import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { expect } from "vitest";
import { BoardWorkbench } from "../support/board-workbench.ts";
import { SETTING_KNOBS, TREE_KNOBS } from "../support/changing-board.ts";
import { contentsOf, put, scratch } from "../support/disk.ts";
import { compiled } from "../support/modern-build.ts";
import { succeeds, testWith } from "../support/tools.ts";

const numRuns = Number(process.env.MAKE_RUNS ?? 2);
const seed = Number(process.env.MAKE_SEED ?? 1);

const KNOBS = Object.keys({ ...SETTING_KNOBS, ...TREE_KNOBS });
const CALLS = [
  { args: [], env: {} },
  { args: [], env: { CFLAGS: "-DOUTSIDE=1" } },
  { args: ["HOSTCC=util/cc -DOUTSIDE=2"], env: {} },
];
const GOALS = [
  "clean",
  "clean all",
  "help",
  "crossgcc",
  "tools",
  "-n",
  "-q",
  "-B",
  "-k nothing all",
  "olddefconfig all",
];
const PRODUCTS = ["layout.h", "info", "romstage/extra/plain.o", "util/tool/tool", "made.c", "coreboot.rom"];
const USERS_FILES = ["backup.rom", "romstage/notes", "util/tool/mine.o", "mainboard/acme/notes"];

const turn = fc.record({ knob: fc.constantFrom(...KNOBS), by: fc.integer({ min: 1, max: 2 }), isOld: fc.boolean() });
const mishap = fc.oneof(
  fc.record({ signal: fc.constantFrom("KILL", "INT", "QUIT", "TERM"), after: fc.integer({ min: 1, max: 5 }) }),
  fc.record({ goals: fc.constantFrom(...GOALS, "romstage/extra/plain.o") }),
  fc.record({ beside: fc.constantFrom("all", "help", "tools", "clean all") }),
  fc.record({ spoil: fc.constantFrom(...PRODUCTS), remove: fc.boolean() }),
  fc.record({ save: fc.constantFrom(...USERS_FILES) }),
  fc.record({ both: fc.constant(true) }),
);
const round = fc.record({
  directory: fc.nat(1),
  steps: fc.array(fc.oneof({ weight: 3, arbitrary: turn }, { weight: 2, arbitrary: mishap }), {
    minLength: 1,
    maxLength: 4,
  }),
  jobs: fc.constantFrom("-j1", "-j4"),
  // Another call may remake everything, which would hide what the edits miss. So it mostly stays the same.
  call: fc.oneof({ weight: 5, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary: fc.nat(CALLS.length - 1) }),
});

async function take(bench, step, jobs, saved) {
  const { knob, by, isOld, signal, after, goals, beside, spoil, remove, save, both } = step;
  if (knob) bench.turn(knob, by, isOld);
  if (signal)
    await bench.start([jobs], { FUSE: path.join(scratch(), "fuse"), FUSE_LENGTH: after, FUSE_SIGNAL: signal });
  if (goals) bench.make(jobs, ...goals.split(" "));
  if (beside) expect(await Promise.all([bench.start([jobs]), bench.start(beside.split(" "))])).toEqual([0, 0]);
  const product = path.join(bench.build.path, "newconfig.obj", spoil ?? "none");
  if (fs.existsSync(product)) remove ? fs.rmSync(product) : fs.writeFileSync(product, "spoilt");
  if (save) {
    put(bench.build.path, { [save]: "mine" });
    saved.push(path.join(bench.build.path, save));
  }
  if (both) {
    expect(await Promise.all(bench.builds.map((build) => bench.start([jobs], {}, build)))).toEqual([0, 0]);
    for (const build of bench.builds) expect(bench.romOf(build)).toBe(bench.cleanRom(build));
  }
}

const test = testWith("make", "gcc");

test(
  "after any edits, signals and other makes, make gives the ROM of a clean build and keeps the user's files",
  async () => {
    const property = fc.asyncProperty(fc.array(round, { minLength: 4, maxLength: 4 }), async (rounds) => {
      const bench = new BoardWorkbench();
      for (bench.build of bench.builds) bench.rom("-j4");
      const saved = [];
      for (const { directory, steps, jobs, call } of rounds) {
        bench.build = bench.builds[directory];
        bench.call = CALLS[call] ?? bench.call;
        for (const step of steps) await take(bench, step, jobs, saved);
        expect(bench.rom(jobs) === bench.cleanRom(), "the ROM is that of a clean build").toBe(true);
        for (const file of saved) expect(fs.readFileSync(file, "utf8")).toBe("mine");
        expect(fs.existsSync(path.join(bench.build.path, "newconfig.saved"))).toBe(false);
      }
      const sources = Object.entries(bench.files).filter(([, text]) => text !== undefined);
      expect(contentsOf(bench.top)).toMatchObject(Object.fromEntries(sources));
      expect(compiled(succeeds(bench.make()))).toEqual([]);
    });
    await fc.assert(property, { numRuns, seed, endOnFailure: true });
  },
  numRuns * 120_000,
);

test("a payload that one directory takes back from the other leaves the next make nothing to do", () => {
  const bench = new BoardWorkbench();
  for (bench.build of bench.builds) bench.rom("-j4");
  bench.build = bench.builds[0];
  bench.turn("level");
  expect(bench.rom("-j4") === bench.cleanRom()).toBe(true);
  expect(succeeds(bench.make("V=1"))).not.toContain("checking all commands");
});

test("each knob of that tree reaches the ROM by itself, even with an old date, and compiles only what it reaches", () => {
  const bench = new BoardWorkbench();
  let before = bench.rom("-j4");
  const reached = {};
  for (const knob of KNOBS) {
    bench.turn(knob, 1, true);
    // The assembler reads a file for blob.o that the compiler does not list, so that one is always in doubt.
    const objects = compiled(succeeds(bench.make("-j4"))).filter((name) => name !== "blob.o");
    reached[knob] = objects.length > 8 ? "most" : objects.sort().join(" ");
    expect(bench.romOf() === before, knob).toBe(false);
    before = bench.romOf();
  }
  expect(before).toBe(bench.cleanRom());
  expect(reached).toEqual({
    level: "made.o main.o settings.o",
    board: "chip.o main.o settings.o static.o",
    flag: "flagged.o settings.o",
    pasted: "pasted.o settings.o",
    size: "settings.o sized.o",
    port: "made.o settings.o",
    driver: "driver.o settings.o",
    default: "hidden.o",
    register: "static.o",
    source: "plain.o plain.o",
    header: "plain.o plain.o",
    hidingHeader: "plain.o plain.o",
    wildcardSource: "added.o",
    wildcardFlag: "most",
    makefile: "most",
    recipe: "made.o",
    version: "made.o",
    script: "made.o",
    blob: "",
    toolHeader: "sized.o tool.o",
    payloadSource: "made.o",
    compiler: "most",
  });
});
