import path from "node:path";
import type { FileSystem } from "../../../source/file-system.ts";
import type { Tree } from "../../language.ts";
import { reads } from "../../reads.ts";

export function targetNamed(files: FileSystem, top: string, setting: string, root: string): string | undefined {
  const places = [root, top, path.join(top, "targets")].map((base) => path.resolve(base, setting));
  return places.find((place) => files.kind(place));
}

export function firstTargetReading(tree: Tree, file: string): string | undefined {
  const targets = tree.targets();
  return "code" in targets ? undefined : targets.find((one) => reads(tree.configure(one, undefined), file))?.file;
}
