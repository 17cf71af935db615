// The one place that chooses a kind of tree.

import type { EditionName } from "../model/configuration.ts";
import type { FileSystem } from "../source/file-system.ts";
import { boardTrees } from "./boards/kind.ts";
import { targetTrees } from "./targets/kind.ts";
import type { TreeKind } from "./tree.ts";

/** The first that recognises a tree has it. */
const KINDS: readonly TreeKind[] = [boardTrees, targetTrees];

export function kindOfTree(files: FileSystem, top: string): TreeKind | undefined {
  return KINDS.find((kind) => kind.recognises(files, top));
}

export function kindOf({ edition }: { readonly edition: EditionName }): TreeKind {
  return KINDS.find(({ editions }) => editions.includes(edition)) ?? targetTrees;
}
