import { spawnSync } from "node:child_process";
import { test } from "vitest";
import { missingTools } from "./report-missing-tools.ts";

/** A `test` that is skipped, with what to install in its name, where a real tool is missing. */
export function testWith(...tools) {
  const missing = missingTools(tools);
  return missing.length === 0 ? test : (name, body) => test.skip(`${name} [skipped: ${missing.join("; ")}]`, body);
}

export function environmentWith(env) {
  const { NO_COLOR: _no, FORCE_COLOR: _force, MAKEFLAGS: _flags, MAKELEVEL: _level, ...inherited } = process.env;
  return { ...inherited, LC_ALL: "C", ...env };
}

export function runProgram(command, args, { cwd, env = {}, input, timeout = 100_000 } = {}) {
  const options = {
    cwd,
    input,
    timeout,
    encoding: "utf8",
    maxBuffer: 1 << 28,
    env: environmentWith(env),
  };
  const { status, stdout, stderr, error } = spawnSync(command, args, options);
  if (error) throw error;
  return { status, stdout, stderr, output: stdout + stderr };
}

export const make = (cwd, ...args) => runProgram("make", ["--no-print-directory", ...args], { cwd });

/** Whether make lists this in `.FEATURES`. */
export const makeHas = (feature) =>
  runProgram("make", ["-f", "-"], { input: "$(info $(.FEATURES))" }).stdout.includes(feature);

/** The output of a call that must succeed. */
export function succeeds({ status, output }) {
  if (status !== 0) throw new Error(`exit status ${status}\n${output}`);
  return output;
}
