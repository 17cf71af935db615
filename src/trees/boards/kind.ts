import { BUILT_IN_TEMPLATES } from "../../generated/templates-2024.js";
import { reasonOf } from "../../languages/kconfig/explain/explain-option.ts";
import { changedOptions } from "../../languages/kconfig/options.ts";
import { countOf } from "../../source/phrases.ts";
import { Sources } from "../../source/sources.ts";
import type { TreeKind } from "../tree.ts";
import type { BoardConfiguration, BoardImage } from "./board.ts";
import { BoardTree } from "./board-tree.ts";
import { comparing, facts } from "./comparing.ts";
import { completeImage } from "./complete-image.ts";
import { explain } from "./explain/explain.ts";
import { dropUnknownLines, saveMenu } from "./make/edit-settings.ts";
import { SHARED_TEMPLATES } from "./make/plan.ts";
import { planFiles } from "./plan-files.ts";
import { PLAIN_RULES, RULES } from "./rules/all-rules.ts";
import { DEFAULT_OUT } from "./targets.ts";
import { isKconfigTree } from "./tree-age.ts";

function contentsOf({ solution: { registry, values }, merged }: BoardImage): string {
  const written = registry.symbols.filter((symbol) => values.isWritten(symbol));
  return `${countOf(written.length, "option")}, ${countOf(merged.devices.length, "device")}`;
}

/** Today's coreboot: Kconfig gives the options, and they name the device trees. */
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
  contentsOf,
  explain,
  reasonOf,
  changedOptions,
  facts,
  comparing,
};
