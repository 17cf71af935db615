import { NEWCONFIG, scratch } from "./disk.ts";
import { runProgram, succeeds } from "./tools.ts";

/** Neither the user's settings nor a hook that runs the tests may reach these repositories. */
const OWN_GIT = {
  ...Object.fromEntries(
    Object.keys(process.env).flatMap((name) => (name.startsWith("GIT_") ? [[name, undefined]] : [])),
  ),
  GIT_CONFIG_GLOBAL: "/dev/null",
  GIT_CONFIG_NOSYSTEM: "1",
};
const IDENTITY = ["-c", "user.name=Test", "-c", "user.email=test@example.com"];

export const tryGit = (cwd, args, env = {}) =>
  runProgram("git", [...IDENTITY, ...args], { cwd, env: { ...OWN_GIT, ...env } });
export const git = (cwd, ...args) => succeeds(tryGit(cwd, args));

export function commit(cwd) {
  git(cwd, "add", "-A");
  git(cwd, "commit", "-qm", "A step");
}

/** A scratch repository with these files in its one commit. */
export function repository(files) {
  const top = scratch(files);
  git(top, "init", "-qb", "main");
  commit(top);
  return top;
}

export const newconfigIn = (cwd, args, env = {}) =>
  runProgram(process.execPath, [NEWCONFIG, ...args], { cwd, env: { ...OWN_GIT, ...env } });
