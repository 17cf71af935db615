import { diagnoseErrors } from "../../diagnostics/diagnostic.ts";
import { diagnoseWarnings } from "../../diagnostics/filter.ts";
import { BUILT_IN_TEMPLATES } from "../../generated/templates.js";
import { evaluateTarget } from "../../languages/config-lb/evaluate/evaluate-target.ts";
import { isTree } from "../../languages/config-lb/evaluate/tree-layout.ts";
import { changedOptions, explain, reasonOf } from "../../languages/config-lb/explain.ts";
import type { LbConfiguration, LbImage } from "../../languages/config-lb/model/configuration.ts";
import { EDITIONS, type LbEditionName } from "../../languages/config-lb/model/edition.ts";
import { planFiles } from "../../languages/config-lb/render/plan-files.ts";
import { PLAIN_RULES, RULES } from "../../languages/config-lb/rules/all-rules.ts";
import { SourceCache } from "../../languages/config-lb/syntax/parse.ts";
import { type Choices, ONLY_IMAGE } from "../../model/configuration.ts";
import type { FileSystem } from "../../source/file-system.ts";
import { countOf } from "../../source/wording.ts";
import type { Tree, TreeKind } from "../tree.ts";
import { completeImage } from "./complete-image.ts";
import { comparing, facts } from "./facts.ts";
import { BOARD_FILE, catalogueOf, findTargets, locateTarget } from "./targets.ts";

function open(files: FileSystem, tree: string, choices: Choices): Tree<LbConfiguration> {
  const caches = { sources: new SourceCache(files, Date.now()), destinations: new Map() };
  const edition = choices.edition as LbEditionName | undefined;
  return {
    targets: () => findTargets(files, tree),
    locate: (given) => locateTarget(files, tree, given),
    configure({ file }, out) {
      const request = { file, tree, out, edition, defines: choices.defines, ...caches };
      const { problems, warnings, ...outcome } = evaluateTarget(request);
      const diagnostics = [...diagnoseWarnings(warnings), ...diagnoseErrors(problems)];
      return { ...outcome, diagnostics };
    },
    catalogue() {
      return catalogueOf(this);
    },
  };
}

function contentsOf({ name, objects, devices }: LbImage): string {
  const objectCount = countOf(objects.length, "object");
  return name === ONLY_IMAGE ? objectCount : `${objectCount}, ${countOf(devices.length - 1, "device")}`;
}

/** The language of LinuxBIOS and coreboot v2, in its two dialects. */
export const targetTrees: TreeKind<LbConfiguration> = {
  editions: Object.values(EDITIONS).map(({ name }) => name),
  recognises: isTree,
  open,
  usualTargets: [BOARD_FILE],
  rules: RULES,
  plainRules: ({ traits }) => PLAIN_RULES[traits.dialect],
  templates: BUILT_IN_TEMPLATES,
  plan: planFiles,
  completeImage,
  titleOf: ({ edition }) => `${edition} edition`,
  contentsOf,
  explain,
  reasonOf,
  changedOptions,
  namedDirectory: ({ namedDirectory }) => namedDirectory,
  facts,
  comparing,
};
