import path from "node:path";
import { fixture, newconfig, scratch } from "./disk.ts";
import { make, runProgram, succeeds } from "./tools.ts";

export const SETTINGS = "configs/config.wren_debug";
export const BOARD = "src/mainboard/acme/songbird";

export const reruns = (output) => output.match(/regenerating/g)?.length ?? 0;
export const compiled = (output) => [...output.matchAll(/ -c -o (\S+)/g)].map(([, object]) => path.basename(object));
export const printedBy = (build) => succeeds(runProgram(path.join(build, "coreboot.rom"), []));

/** A copy of fixtures/modern with these files in it, configured but not built. */
export function configured({ files = {}, target = SETTINGS, out = "build/wren", flags = [] } = {}) {
  const top = path.join(
    scratch(
      Object.fromEntries(
        Object.entries({ ...fixture("modern"), ...files }).map(([name, text]) => [`tree/${name}`, text]),
      ),
    ),
    "tree",
  );
  succeeds(newconfig(top, target, ".", "--out", out, ...flags));
  const build = path.resolve(top, out);
  return {
    top,
    build,
    at: (name) => path.join(top, name),
    again: (...args) => succeeds(make(build, "-j4", ...args)),
    printed: () => printedBy(build),
  };
}

export function built(options) {
  const tree = configured(options);
  tree.again();
  return tree;
}
