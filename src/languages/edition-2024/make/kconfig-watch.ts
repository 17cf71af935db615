import { createRequire } from "node:module";
import path from "node:path";
import { shellPattern } from "../../../render/quoting.ts";
import type { SourceFile } from "../../../source/source-file.ts";
import { TOP_FILE } from "../../kconfig/registry/read-files.ts";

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

/** The SHA-1 of what `tail -n +1 /dev/null FILES` prints: each file under its name. `cksum` is too slow in JavaScript. */
function hashOf(files: readonly SourceFile[], nameOf: (file: string) => string): string {
  // Loading this takes milliseconds, which other editions and commands need not pay.
  const { createHash } = createRequire(import.meta.filename)("node:crypto") as typeof import("node:crypto");
  const hash = createHash("sha1").update("==> /dev/null <==\n");
  const contents = new Map(files.map((file) => [nameOf(file.path), file.stored ?? file.text]));
  for (const name of [...contents.keys()].sort()) hash.update(`\n==> ./${name} <==\n`).update(contents.get(name) ?? "");
  return hash.digest("hex");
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
