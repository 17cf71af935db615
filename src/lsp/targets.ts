import { configureTarget, openTree } from "../api/configure.ts";
import type { ConfigureResult, FileSystem } from "../index.ts";

/** The result of a target that has an error may still tell which files it read. */
export function reads({ partial, diagnostics }: ConfigureResult, file: string): boolean {
  return partial?.inputs.includes(file) || diagnostics.some((one) => one.file === file && one.line > 0);
}

/** The first target of a tree that reads a file. */
export function firstTargetReading(files: FileSystem, tree: string, file: string): string | undefined {
  const opened = openTree(tree, { files });
  if ("code" in opened) return undefined;
  const targets = opened.targets();
  return "code" in targets
    ? undefined
    : targets.find((one) => reads(configureTarget(opened, one, undefined), file))?.file;
}
