// What lies where in the build directory of a Kconfig tree. The names are relative to it.

/** The tree's `$(obj)`. It is wholly make's, and the only place in which products are made or deleted. */
export const OBJ_DIRECTORY = "newconfig.obj";

export const STATE_DIRECTORY = "newconfig.state";

/** Where the tree's menu is built, and works on a copy of .config. */
export const MENU_DIRECTORY = `${STATE_DIRECTORY}/menu`;

/** Gets whatever stood in a product's place and is not known to be ours. Nothing in it is ever deleted. */
export const SAVED_DIRECTORY = "newconfig.saved";

/** A build directory, as its newconfig.sh describes it. */
export interface BuildDirectory {
  /** Absolute, as is `tree`. */
  readonly path: string;
  readonly tree: string;
  /** `$(obj)` as the tree's make spells it. */
  readonly obj: string;
  /** The names of the files that newconfig generates. */
  readonly generated: readonly string[];
  /** Which of those the tree's make reads as its .config. */
  readonly dotConfig: string;
}

/** The tree's make spells a path in the tree from its top. */
export function fromTop(tree: string, file: string): string {
  return file.startsWith(`${tree}/`) ? file.slice(tree.length + 1) : file;
}

/** The build directory may hold the whole tree, whose files are then none of its own. */
export function isInNestedTree({ path, tree }: BuildDirectory, file: string): boolean {
  return tree.startsWith(`${path}/`) && file.startsWith(`${tree}/`);
}

/** Of a path from the tree's top: the tree builds it in one place, for all build directories. */
export const isPayload = (file: string): boolean => file.startsWith("payloads/");

/** A reason to stop that the user can act on. */
export class Stop extends Error {}
