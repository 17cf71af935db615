import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { boardSettings, changingBoard, SETTING_KNOBS, TREE_KNOBS } from "./changing-board.ts";
import { newconfig, put, scratch } from "./disk.ts";
import { environmentWith, runProgram, succeeds } from "./tools.ts";

const zeros = (knobs) => Object.fromEntries(Object.keys(knobs).map((knob) => [knob, 0]));

function lay(top, files) {
  put(top, files);
  if (files["util/cc"]) fs.chmodSync(path.join(top, "util/cc"), 0o755);
}

/** The changing board's tree, with one build directory in it and one outside. */
export class BoardWorkbench {
  top = path.join(scratch(), "tree");
  knobs = zeros(TREE_KNOBS);
  files = changingBoard(this.knobs);
  builds = ["build/a", "../b"].map((out) => ({ path: path.resolve(this.top, out), knobs: zeros(SETTING_KNOBS) }));
  build = this.builds[0];
  call = { args: [], env: {} };

  constructor() {
    lay(this.top, this.files);
    for (const build of this.builds) {
      put(build.path, { "board.config": boardSettings(build.knobs) });
      succeeds(newconfig(build.path, "board.config", this.top, "--out", "."));
    }
  }

  /** With `isOld`, the files that change get a date long ago, as from an archive. */
  turn(knob, by = 1, isOld = false) {
    const [knobs, states] = knob in TREE_KNOBS ? [this.knobs, TREE_KNOBS] : [this.build.knobs, SETTING_KNOBS];
    knobs[knob] = (knobs[knob] + (by % states[knob] || 1)) % states[knob];
    if (knobs !== this.knobs) put(this.build.path, { "board.config": boardSettings(knobs) });
    const files = changingBoard(this.knobs);
    for (const [name, text] of Object.entries(files).filter(([name, text]) => text !== this.files[name])) {
      if (text === undefined) fs.rmSync(path.join(this.top, name));
      else lay(this.top, { [name]: text });
      if (text !== undefined && isOld) fs.utimesSync(path.join(this.top, name), 1e6, 1e6);
    }
    this.files = files;
  }

  make(...args) {
    return runProgram("make", [...this.call.args, ...args], { cwd: this.build.path, env: this.call.env });
  }

  /** In a process group of its own, which is what the fuse signals. Gives the exit status. */
  async start(args, env = {}, build = this.build) {
    const options = { cwd: build.path, env: environmentWith({ ...this.call.env, ...env }), stdio: "ignore" };
    const [status] = await once(spawn("make", [...this.call.args, ...args], { ...options, detached: true }), "exit");
    return status;
  }

  romOf(build = this.build) {
    return fs.readFileSync(path.join(build.path, "coreboot.rom"), "base64");
  }

  rom(...args) {
    succeeds(this.make(...args));
    return this.romOf();
  }

  /** From a new copy of the tree, so that not even the payload has been built. */
  cleanRom(build = this.build) {
    const top = scratch();
    lay(top, { ...this.files, "board.config": boardSettings(build.knobs) });
    succeeds(newconfig(top, "board.config", "--out", "out"));
    succeeds(runProgram("make", ["-j4", ...this.call.args], { cwd: path.join(top, "out"), env: this.call.env }));
    return this.romOf({ path: path.join(top, "out") });
  }
}
