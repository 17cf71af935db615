import path from "node:path";
import { TOP_FILE } from "../../languages/kconfig/registry/read-files.ts";
import { shellPattern } from "../../render/quoting.ts";
import { sha1 } from "../../source/checksum.ts";
import type { SourceFile } from "../../source/source-file.ts";

/** What was read of a tree's Kconfig. All the targets of a run share one. */
export interface KconfigInputs {
  readonly files: readonly SourceFile[];
  /** They match just those files, and any that a `source` would read if it came. Absolute, or from the tree's top. */
  readonly patterns: readonly string[];
  /** Worked out when it is first asked for. */
  watch?: KconfigWatch;
}

/** How the stamp tells that a Kconfig file has changed, come or gone. */
export interface KconfigWatch {
  /** Quoted for make and the shell. */
  readonly patterns: string;
  readonly hash: string;
}

/** The SHA-1 of what `tail -n +1 /dev/null FILES` prints: each file under its name. */
function hashOf(files: readonly SourceFile[], nameOf: (file: string) => string): string {
  const contents = new Map(files.map((file) => [nameOf(file.path), file.stored ?? file.text]));
  const parts = [...contents.keys()].sort().flatMap((name) => [`\n==> ./${name} <==\n`, contents.get(name) ?? ""]);
  return sha1(["==> /dev/null <==\n", ...parts]);
}

export function kconfigWatch(inputs: KconfigInputs, tree: string): KconfigWatch {
  const nameOf = (file: string): string =>
    file.startsWith(`${tree}/`) ? file.slice(tree.length + 1) : path.relative(tree, file);
  inputs.watch ??= {
    patterns: [...new Set([TOP_FILE, ...inputs.patterns])]
      .map((pattern) => shellPattern(nameOf(path.resolve(tree, pattern))))
      .join(" "),
    hash: hashOf(inputs.files, nameOf),
  };
  return inputs.watch;
}
