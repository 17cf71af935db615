import path from "node:path";
import { failure, pathFailure, type Result, success } from "../../diagnostics/diagnostic.ts";
import { missingTarget } from "../../diagnostics/missing-path.ts";
import { readCondition } from "../../languages/config-lb/evaluate/lone-condition.ts";
import { CONFIG_FILE } from "../../languages/config-lb/evaluate/tree-layout.ts";
import type { LbConfiguration } from "../../languages/config-lb/model/configuration.ts";
import type { Image } from "../../model/configuration.ts";
import { type FileSystem, findFiles, namesIn } from "../../source/file-system.ts";
import { displayPath } from "../../source/source-file.ts";
import { readSource } from "../../source/sources.ts";
import type { Catalogue, Target, TargetDescription, Tree } from "../tree.ts";

export const BOARD_FILE = "board.config";

function targetOf(tree: string, file: string): Target {
  const targets = path.join(tree, "targets");
  const name = displayPath(file, file.startsWith(`${targets}/`) ? targets : tree);
  return { file, name, directory: name.replace(/\.\w+$/, "") };
}

/** A link to the file itself is kept, since the build directory goes beside the name that the user gave. */
export function locateTarget(files: FileSystem, tree: string, given: string): Result<Target> {
  const file = path.resolve(given);
  const kind = files.kind(file);
  const found = (within: string, name: string) => success(targetOf(tree, path.join(files.realPath(within), name)));
  if (kind === undefined) return failure(missingTarget(files, given));
  if (kind !== "directory") return found(path.dirname(file), path.basename(file));
  const name = [CONFIG_FILE, BOARD_FILE].find((candidate) => files.kind(path.join(file, candidate)) !== undefined);
  if (name !== undefined) return found(file, name);
  const message = `${given} is a directory that holds neither Config.lb nor board.config`;
  return pathFailure("no-such-target", file, message, "name a target file, or use --all for every target of a tree");
}

const mayBeTarget = (name: string): boolean => /^[^.].*\.(lb|config)$/.test(name) && name !== "Config-abuild.lb";

/** A tree's top also holds other programs' files, and files that are only included. */
function isTargetAtTop(files: FileSystem, file: string): boolean {
  if (path.basename(file) === BOARD_FILE) return files.kind(file) !== "directory";
  const source = readSource(files, file);
  return source.ok && /^[^\S\n]*([^\s#]+)/m.exec(source.value.text)?.[1] === "target";
}

/** Those at the tree's top, then those under its targets directory. Abuild's templates are none. */
export function findTargets(files: FileSystem, tree: string): Result<Target[]> {
  const nested = findFiles(files, path.join(tree, "targets"), mayBeTarget).map((file) => targetOf(tree, file));
  const taken = new Set(nested.map(({ directory }) => directory.split("/")[0]));
  const atTop = namesIn(files, tree)
    .filter((name) => mayBeTarget(name) && isTargetAtTop(files, path.join(tree, name)))
    .map((name) => ({ ...targetOf(tree, path.join(tree, name)) }));
  // Where one at the top would have the name or the directory of a nested one, it gives way.
  for (const target of atTop) {
    if (nested.some(({ name }) => name === target.name)) target.name = `../${target.name}`;
    while (taken.has(target.directory)) target.directory = `_${target.directory}`;
    taken.add(target.directory);
  }
  if (atTop.length + nested.length > 0) return success([...atTop, ...nested]);
  const message = "there is no *.lb or *.config file under targets, and no target at the top";
  return pathFailure("no-such-target", tree, message);
}

const UNKNOWN: TargetDescription = { vendor: "", board: "", directory: "", help: "" };

/** Not every board names itself in options, but its directory always does. */
function descriptionOf({ mainboard, images, traits }: LbConfiguration): TargetDescription {
  const [vendor = "", ...rest] = mainboard.split("/");
  const given = (name: string): string | undefined => {
    const { value, assignment } = images[0]?.options.get(traits.prefix + name) ?? {};
    return typeof value === "string" && value !== "" && assignment?.kind !== "define" ? value : undefined;
  };
  return {
    vendor: given("MAINBOARD_VENDOR") ?? vendor,
    board: given("MAINBOARD_PART_NUMBER") ?? rest.join("/"),
    directory: `src/mainboard/${mainboard}`,
    help: "",
  };
}

/** Only evaluation tells a target's board, and in the classic dialect its options. So this runs every target. */
export function catalogueOf(tree: Tree<LbConfiguration>): Catalogue<Target, Image> {
  const descriptions = new Map<string, TargetDescription>();
  const names = new Set<string>();
  for (const target of tree.targets().value ?? []) {
    const { configuration } = tree.configure(target, undefined);
    if (!configuration) continue;
    descriptions.set(target.file, descriptionOf(configuration));
    for (const name of configuration.history.definitions.keys()) names.add(name);
  }
  return {
    describe: ({ file }) => descriptions.get(file) ?? UNKNOWN,
    optionNames: () => names,
    helpOf: () => "",
    optionIn: (image, name) => image.options.get(name),
    condition: (text) => readCondition(text, names),
  };
}
