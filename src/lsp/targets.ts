import path from "node:path";
import { type ConfigureResult, configure, configureAll, type FileSystem } from "../index.ts";
import { namesIn } from "../source/file-system.ts";

/** The result of a target that has an error may still tell which files it read. */
export function reads({ partial, diagnostics }: ConfigureResult, file: string): boolean {
  return partial?.inputs.includes(file) || diagnostics.some((one) => one.file === file && one.line > 0);
}

/** The first target of a tree that reads a file: one at the tree's top, else one under targets/. */
export function firstTargetReading(files: FileSystem, tree: string, file: string): string | undefined {
  const atTop = namesIn(files, tree).filter((name) => /\.(lb|config)$/.test(name));
  for (const config of atTop.map((name) => path.join(tree, name))) {
    if (reads(configure({ config, tree, files }), file)) return config;
  }
  for (const result of configureAll({ tree, files })) {
    if (reads(result, file)) return path.join(tree, "targets", result.target);
  }
  return undefined;
}
