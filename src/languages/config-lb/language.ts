import { BUILT_IN_TEMPLATES } from "../../generated/templates.js";
import type { Choices } from "../../model/configuration.ts";
import { ONLY_IMAGE } from "../../model/configuration.ts";
import { diagnose } from "../../source/diagnostic.ts";
import type { FileSystem } from "../../source/file-system.ts";
import { countOf } from "../../source/phrases.ts";
import type { Language, Tree } from "../language.ts";
import { catalogueOf } from "./catalogue.ts";
import { completeImage } from "./complete-image.ts";
import { evaluateTarget } from "./evaluate/evaluate-target.ts";
import { DestinationCache, isTree } from "./evaluate/tree-layout.ts";
import { changedOptions } from "./explain/changed-options.ts";
import { comparing } from "./explain/comparing.ts";
import { explain } from "./explain/explain.ts";
import { reasonOf } from "./explain/reason.ts";
import type { LbConfiguration, LbImage } from "./model/configuration.ts";
import type { LbEditionName } from "./model/edition.ts";
import { EDITIONS } from "./model/edition.ts";
import { planFiles } from "./render/plan-files.ts";
import { PLAIN_RULES, RULES } from "./rules/all-rules.ts";
import { SourceCache } from "./syntax/source-cache.ts";
import { BOARD_FILE, findTargets, locateTarget } from "./targets.ts";

function open(files: FileSystem, tree: string, choices: Choices): Tree<LbConfiguration> {
  const caches = { sources: new SourceCache(files, Date.now()), destinations: new DestinationCache() };
  const edition = choices.edition as LbEditionName | undefined;
  return {
    targets: () => findTargets(files, tree),
    locate: (given) => locateTarget(files, tree, given),
    configure({ file }, out) {
      const request = { file, tree, out, edition, defines: choices.defines };
      const { problems, warnings, ...outcome } = evaluateTarget(request, caches);
      const diagnostics = [...warnings.map((one) => diagnose(one, "warning")), ...problems.map((one) => diagnose(one))];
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
export const configLb: Language<LbConfiguration> = {
  editions: Object.values(EDITIONS).map(({ name }) => name),
  recognises: isTree,
  open,
  usualTargets: [BOARD_FILE],
  rules: RULES,
  plainRules: ({ traits }) => PLAIN_RULES[traits.dialect],
  templates: BUILT_IN_TEMPLATES,
  plan: planFiles,
  completeImage,
  contentsOf,
  explain,
  reasonOf,
  changedOptions,
  comparing,
};
