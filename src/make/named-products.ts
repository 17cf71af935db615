// Options whose value is a file of the build directory, such as edk2's CONFIG_PAYLOAD_FILE.

import { statOf } from "./files.ts";
import { type BuildDirectory, fromTop, isInNestedTree, OBJ_DIRECTORY } from "./layout.ts";

export interface NamedProducts {
  /** Lines of make that turn those options to `$(obj)`. The .config that goes into the ROM stays as it is. */
  readonly assignments: string;
  /** The files, relative to the build directory. The user may have put one there. */
  readonly names: readonly string[];
}

/** `dotConfig` and `defconfig` are the texts of those files. */
export function namedProducts(build: BuildDirectory, dotConfig: string, defconfig: string): NamedProducts {
  const { path, tree } = build;
  const assignments: string[] = [];
  const names: string[] = [];
  for (const [line, option, value = ""] of dotConfig.matchAll(/^(CONFIG_\w+)="([^" ]*\/[^" ]*)"$/gm)) {
    // Some defaults, such as SBOM_COMPILER_PATH's, say build/ where they mean $(obj).
    const spellings = ["$(obj)", path, fromTop(tree, path), ...(defconfig.includes(line) ? [] : ["build"])];
    const directory = spellings.find((spelling) => value.startsWith(`${spelling}/`));
    if (directory === undefined) continue;
    const name = value.slice(directory.length + 1);
    const file = `${path}/${name}`;
    if (isInNestedTree(build, file) || name.startsWith(`${OBJ_DIRECTORY}/`) || name.split("/").includes("..")) continue;
    if (statOf(file)?.isDirectory()) continue;
    names.push(name);
    if (directory !== "$(obj)") assignments.push(`${option}="$(obj)/${name}"\n`);
  }
  // With this option, the last ROM is an input.
  if (/^CONFIG_UPDATE_IMAGE=y$/m.test(dotConfig)) names.push("coreboot.rom");
  return { assignments: assignments.join(""), names };
}
