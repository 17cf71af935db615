import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { expect } from "vitest";
import { changingTree, KNOBS } from "../support/changing-tree.ts";
import { newconfig, put, scratch } from "../support/disk.ts";
import { environmentWith, makeHas, runProgram, succeeds, testWith } from "../support/tools.ts";

const numRuns = Number(process.env.MAKE_RUNS ?? 3);
const seed = Number(process.env.MAKE_SEED ?? 1);

/** Ways to call make that must give another ROM. */
const CALLS = [
  { args: [], env: {} },
  { args: [], env: { EXTRA: "-DOUTSIDE=1" } },
  { args: ["EXTRA=-DOUTSIDE=2"], env: {} },
  { args: ["-e"], env: { B: "(7)" } },
  { args: ["-rR", "HOSTCC=other"], env: {} },
];

const turn = fc.record({ knob: fc.constantFrom(...Object.keys(KNOBS)), by: fc.integer({ min: 1, max: 2 }) });
const mishap = fc.oneof(
  { weight: 4, arbitrary: fc.record({ killAt: fc.integer({ min: 1, max: 12 }) }) },
  {
    weight: 4,
    arbitrary: fc.record({
      run: fc.constantFrom("clean", "clean all", "-n", "-q", "-C one", "-C two clean all", "-C one V=1 stage.inc"),
    }),
  },
  {
    weight: 2,
    arbitrary: fc.record({
      lose: fc.constantFrom("one/.newconfig-deps", "one/generated.h", "two/table.c", "one/settings.h", "romcc", "cbfs"),
    }),
  },
  { weight: 1, arbitrary: fc.constant({ copy: true }) },
);
const round = fc.record({
  steps: fc.array(fc.oneof({ weight: 2, arbitrary: turn }, { weight: 1, arbitrary: mishap }), {
    minLength: 1,
    maxLength: 3,
  }),
  jobs: fc.constantFrom("-j1", "-j4"),
  // Another call remakes everything, which would hide what the edits miss. So it mostly stays the same.
  call: fc.oneof({ weight: 3, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary: fc.nat(CALLS.length - 1) }),
});

class Workbench {
  top = path.join(scratch(), "tree");
  knobs = Object.fromEntries(Object.keys(KNOBS).map((knob) => [knob, 0]));
  files = {};
  call = CALLS[0];

  constructor(cbfs) {
    this.turn("cbfs", cbfs);
    succeeds(newconfig(this.top, "."));
  }

  turn(knob, by) {
    this.knobs[knob] = (this.knobs[knob] + (by % KNOBS[knob] || Math.sign(by))) % KNOBS[knob];
    const files = changingTree(this.knobs);
    for (const [name, text] of Object.entries(files).filter(([name, text]) => text !== this.files[name])) {
      if (text === undefined) fs.rmSync(path.join(this.top, name));
      else fs.chmodSync(path.join(put(this.top, { [name]: text }), name), 0o755);
    }
    if (!this.knobs.cbfs) fs.rmSync(path.join(this.top, "util/cbfstool"), { recursive: true, force: true });
    this.files = files;
  }

  make(directory, ...args) {
    const cwd = path.join(this.top, directory);
    return runProgram("make", ["-s", ...this.call.args, ...args], { cwd, env: this.call.env });
  }

  /** In a process group of its own, which is what the fuse kills. */
  async makeUntil(steps, jobs) {
    const env = environmentWith({ ...this.call.env, FUSE: path.join(scratch(), "fuse"), FUSE_LENGTH: steps });
    const options = { cwd: path.join(this.top, "build"), env, detached: true, stdio: "ignore" };
    await once(spawn("make", [jobs, ...this.call.args], options), "exit");
  }

  /** The original stays, so a make that still looks there gives its ROM. */
  copy() {
    succeeds(runProgram("cp", ["-a", this.top, `${this.top}-`]));
    this.top += "-";
  }

  async take({ knob, by, killAt, run, lose, copy }, jobs) {
    if (knob) this.turn(knob, by);
    if (killAt) await this.makeUntil(killAt, jobs);
    if (run) this.make("build", jobs, ...run.split(" "));
    if (lose) fs.rmSync(path.join(this.top, "build", lose), { recursive: true, force: true });
    if (copy) this.copy();
  }

  rom(directory, ...args) {
    succeeds(this.make(directory, ...args));
    return fs.readFileSync(path.join(this.top, directory, "all.rom"), "latin1").replace(/\0+/g, "\0");
  }

  cleanRom() {
    fs.rmSync(path.join(this.top, "clean"), { recursive: true, force: true });
    succeeds(newconfig(this.top, ".", "-o", "clean"));
    return this.rom("clean", "-j4");
  }
}

const test = testWith("make", "gcc");

test(
  "after any edits and make calls, make gives the ROM of a clean build, and then has nothing to do",
  async () => {
    const property = fc.asyncProperty(
      fc.nat(1),
      fc.array(round, { minLength: 4, maxLength: 4 }),
      async (cbfs, rounds) => {
        const bench = new Workbench(cbfs);
        bench.rom("build", "-j4");
        for (const { steps, jobs, call } of rounds) {
          bench.call = CALLS[call] ?? bench.call;
          for (const step of steps) await bench.take(step, jobs);
          expect(bench.rom("build", jobs)).toBe(bench.cleanRom());
        }
        // Two images at once may each make the tool that they share, and the later one outdates the other's work.
        bench.rom("build");
        // Before make 4.3, a recipe that reads `$^` runs every time.
        expect(bench.make("build", "-q").status).toBe(makeHas("extra-prereqs") ? 0 : 1);
      },
    );
    await fc.assert(property, { numRuns, seed, endOnFailure: true });
  },
  numRuns * 120_000,
);

test("each knob of that tree reaches the ROM by itself", () => {
  const bench = new Workbench(1);
  let before = bench.rom("build", "-j4");
  for (const knob of [...Object.keys(KNOBS).filter((one) => one !== "cbfs"), "cbfs"]) {
    bench.turn(knob, 1);
    const after = bench.rom("build", "-j4");
    expect(after, knob).not.toBe(before);
    before = after;
  }
  expect(before).toBe(bench.cleanRom());
});
