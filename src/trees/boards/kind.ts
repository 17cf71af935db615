import { isDeepStrictEqual } from "node:util";
import { BUILT_IN_TEMPLATES } from "../../generated/templates-2024.js";
import { reasonOf } from "../../languages/kconfig/explain/explain-option.ts";
import { changedOptions } from "../../languages/kconfig/options.ts";
import { BadCopy, type Image } from "../../model/configuration.ts";
import type { Part } from "../../model/part.ts";
import type { FileSystem } from "../../source/file-system.ts";
import { Sources } from "../../source/sources.ts";
import { countOf } from "../../source/wording.ts";
import type { TreeKind } from "../tree.ts";
import type { BoardConfiguration, BoardImage } from "./board.ts";
import { BoardTree } from "./board-tree.ts";
import { dropUnknownLines, saveMenu } from "./edit-settings.ts";
import { explain } from "./explain.ts";
import { comparing, facts } from "./facts.ts";
import { planFiles, SHARED_TEMPLATES } from "./plan-files.ts";
import { PLAIN_RULES, RULES } from "./rules.ts";
import { DEFAULT_OUT } from "./targets.ts";

function publishedPart(part: Part): unknown {
  const children = part.children.map(publishedPart);
  if (part.kind !== "device") return [part.kind, part.path, [...part.registers], children];
  const resources = part.resources.map(({ kind, index, base }) => [kind, index, base]);
  return [part.kind, part.bus, part.address, part.enabled, part.alias, resources, children];
}

function published({ name, options, root, objects }: Image): unknown {
  const values = Array.from(options, ([key, { value, text, exported }]) => [key, { value, text, exported }] as const);
  return [name, new Map(values), publishedPart(root), objects.length];
}

/** Options follow from each other, and the devices from the options. So a copy may not change one by itself. */
export function completeImage(copy: Image, original: BoardImage): BoardImage {
  if (isDeepStrictEqual(published(copy), published(original))) return original;
  const message = "a copy cannot change the options or parts that Kconfig and the device trees give";
  throw new BadCopy(original.origin.at.file.path, `${message}; pass \`defines\` or \`files\` to configure()`);
}

function contentsOf({ solution: { registry, values }, merged }: BoardImage): string {
  const written = registry.symbols.filter((symbol) => values.isWritten(symbol));
  return `${countOf(written.length, "option")}, ${countOf(merged.devices.length, "device")}`;
}

/** For some months of 2009 and 2010 a tree had both, and Config.lb still built it. */
function isKconfigTree(files: FileSystem, top: string): boolean {
  const has = (name: string): boolean => files.kind(`${top}/src/${name}`) !== undefined;
  return has("Kconfig") && !has("config/Config.lb") && !has("config/Options.lb");
}

/** coreboot since 2010: Kconfig gives the options, and they name the device trees. */
export const boardTrees: TreeKind<BoardConfiguration> = {
  editions: ["2024"],
  recognises: isKconfigTree,
  open: (files, top, choices, earlier) =>
    new BoardTree(new Sources(files, Date.now()), top, choices, earlier instanceof BoardTree ? earlier : undefined),
  usualTargets: ["board.config", ".config"],
  takesFragments: true,
  defaultOut: DEFAULT_OUT,
  templates: new Map([...SHARED_TEMPLATES, ...BUILT_IN_TEMPLATES]),
  rules: RULES,
  plainRules: () => PLAIN_RULES,
  plan: planFiles,
  saveMenu,
  dropUnknownLines,
  completeImage,
  titleOf: ({ release }) => release.title,
  contentsOf,
  explain,
  reasonOf,
  changedOptions,
  facts,
  comparing,
};
