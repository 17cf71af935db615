// The goals that the user gave, in the terms of the tree's make.

import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { replaceSource } from "../output/replace.ts";
import { STAMP_FILE } from "../render/notice.ts";
import { diskFiles, reasonOf } from "../source/disk.ts";
import { isUnder } from "../source/file-system.ts";
import { linkStatOf, statOf } from "./files.ts";
import { type BuildDirectory, fromTop, isInNestedTree, OBJ_DIRECTORY, STATE_DIRECTORY, Stop } from "./layout.ts";
import { COMPILE_COMMANDS } from "./products.ts";

/** These have no use for the products. Some begin by removing `$(obj)`, so they get one of their own. */
const APART = /^(help|lint|clean|distclean|cross|sphinx)|^(clang|iasl|nasm|ctags|cscope|gitconfig|symlink)$/;

interface GoalGroup {
  readonly isApart: boolean;
  readonly goals: string[];
}

/** The name in the build directory of the file that a goal stands for, by whatever path or link. */
function productName(build: BuildDirectory, goal: string): string | undefined {
  const { path: directory, tree } = build;
  function nameOf(file: string): string | undefined {
    const isLink = linkStatOf(file)?.isSymbolicLink();
    const real = diskFiles.realPath(isLink ? path.resolve(path.dirname(file), fs.readlinkSync(file)) : file);
    if (isInNestedTree(build, real) || !real.startsWith(`${directory}/`)) return undefined;
    return real.slice(directory.length + 1).replace(`${OBJ_DIRECTORY}/`, "");
  }
  // A word such as `tools` is no path, unless there is such a product.
  const here = nameOf(path.resolve(directory, goal));
  const isKnown =
    here === "coreboot.rom" || here === COMPILE_COMMANDS || statOf(`${directory}/${OBJ_DIRECTORY}/${here}`)?.isFile();
  if (isKnown && here !== undefined) return here;
  if (!goal.includes("/")) return undefined;
  // The host tools lie under util/ in both places.
  const isTrees = statOf(path.resolve(tree, goal.startsWith("util/") ? goal : (goal.split("/")[0] ?? "")));
  return nameOf(path.resolve(tree, goal)) ?? (isTrees ? undefined : here);
}

/** Under any other name the tree's make has no rule for a product, and would pass an old one as current. */
function translated(build: BuildDirectory, goal: string): string {
  const name = productName(build, goal);
  if (name === undefined) return path.isAbsolute(goal) ? fromTop(build.tree, diskFiles.realPath(goal)) : goal;
  // The ROM is not finished until the rules that follow its own have run.
  return name === "coreboot.rom" ? "all" : name === COMPILE_COMMANDS ? name : `${build.obj}/${name}`;
}

/** Each group is one call of the tree's make, which reads other makefiles for goals that build. */
export function groupGoals(build: BuildDirectory, goals: readonly string[]): GoalGroup[] {
  const groups: GoalGroup[] = [];
  for (const given of goals) {
    const goal = translated(build, given);
    const isApart = !goal.includes("/") && APART.test(goal);
    const last = groups.at(-1);
    if (last?.isApart === isApart) last.goals.push(goal);
    else groups.push({ isApart, goals: [goal] });
  }
  return groups;
}

/** `make savedefconfig DEFCONFIG=given`. */
export function saveDefconfig(build: BuildDirectory, given: string): void {
  // Not every shell expands this after an equals sign.
  const file = path.resolve(build.path, given.replace(/^~(?=\/)/, os.homedir()));
  function refuse(reason: string): never {
    const start = /^~?\//.test(given) ? "" : `. A relative path starts in the build directory, ${build.path}`;
    throw new Stop(`cannot write ${file}: ${reason}${start}`);
  }
  const name = path.relative(build.path, diskFiles.realPath(file));
  if (name === "defconfig") return;
  if ([...build.generated, STAMP_FILE, OBJ_DIRECTORY, STATE_DIRECTORY].some((own) => isUnder(name, own)))
    refuse("that file is newconfig's or make's, and would be overwritten");
  if (!statOf(path.dirname(file))) refuse("its directory does not exist");

  const generated = fs.readFileSync(`${build.path}/defconfig`);
  const settings = generated.subarray(generated.indexOf("\n") + 1);
  try {
    if (statOf(file)?.isFile() && !file.startsWith("/dev/")) replaceSource(file, settings);
    else fs.writeFileSync(file, settings);
  } catch (error) {
    refuse(reasonOf(error));
  }
}
