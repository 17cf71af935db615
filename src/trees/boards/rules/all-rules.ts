import { DEVICE_TREE_RULES } from "../../../languages/devicetree/rules/all-rules.ts";
import type { DeviceTreeRule } from "../../../languages/devicetree/rules/rule.ts";
import { SETTINGS_RULES } from "../../../languages/kconfig/rules/settings.ts";
import { shadowedDefault } from "../../../languages/kconfig/rules/shadowed-default.ts";
import type { BoardRule } from "../board.ts";
import { redundantLine } from "./redundant-line.ts";
import { unusedFile } from "./unused-file.ts";

function ofDeviceTree(rule: DeviceTreeRule, isLint: boolean): BoardRule {
  const check: BoardRule["check"] = ({ images: [{ merged }], family: { memo } }) =>
    rule.check({ merged, memo, isLint });
  return { name: rule.name, needsAllStatements: true, check };
}

/** They find what the settings or the merge lose without a word. */
export const PLAIN_RULES: readonly BoardRule[] = [
  ...SETTINGS_RULES,
  ...DEVICE_TREE_RULES.filter(({ inEveryRun }) => inEveryRun).map((rule) => ofDeviceTree(rule, false)),
];

export const RULES: readonly BoardRule[] = [
  ...SETTINGS_RULES,
  ...DEVICE_TREE_RULES.map((rule) => ofDeviceTree(rule, true)),
  shadowedDefault,
  unusedFile,
  redundantLine,
];
