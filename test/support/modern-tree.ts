import { configure, configureAll, memoryFiles } from "../../src/index.ts";
import { fixture } from "./disk.ts";
import { TOP } from "./tree.ts";

export const SONGBIRD = "src/mainboard/acme/songbird";

/** Makes a tree one from before 4.15, which is refused. */
export const TOO_OLD = { Makefile: "KCONFIG_AUTOHEADER := config.h\n" };

/** The small Kconfig tree in memory. A change is a file's text, a function of its old text, or undefined to delete it. */
export function modernFiles(changes = {}) {
  const files = fixture("modern");
  for (const [name, change] of Object.entries(changes))
    files[name] = change instanceof Function ? change(files[name]) : change;
  const present = Object.entries(files).filter(([, text]) => text !== undefined);
  return memoryFiles(Object.fromEntries(present.map(([name, text]) => [`${TOP}/${name}`, text])));
}

export const configureModern = (config, changes = {}, options = {}) =>
  configure({ config, tree: TOP, files: modernFiles(changes), ...options });

export const configureAllModern = (changes = {}, options = {}) => [
  ...configureAll({ tree: TOP, files: modernFiles(changes), ...options }),
];
