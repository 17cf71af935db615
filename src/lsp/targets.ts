import { findTargets } from "../api/locate.ts";
import { type ConfigureResult, configureAll, type FileSystem } from "../index.ts";

/** The result of a target that has an error may still tell which files it read. */
export function reads({ partial, diagnostics }: ConfigureResult, file: string): boolean {
  return partial?.inputs.includes(file) || diagnostics.some((one) => one.file === file && one.line > 0);
}

/** The first target of a tree that reads a file. */
export function firstTargetReading(files: FileSystem, tree: string, file: string): string | undefined {
  // The results come in the order of the targets, and each is worked out only when it is asked for.
  const results = configureAll({ tree, files })[Symbol.iterator]();
  return findTargets(files, tree).find(() => {
    const next = results.next();
    return !next.done && reads(next.value, file);
  });
}
