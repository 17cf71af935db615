import { arrayLostInMerge, arrayOverwritten } from "./array-overwritten.ts";
import { duplicateDevice } from "./duplicate-device.ts";
import { erasedByOverride } from "./erased-by-override.ts";
import { misplacedDevice } from "./misplaced-device.ts";
import { pcieClockConflict } from "./pcie-clock-conflict.ts";
import { redundantLine } from "./redundant-line.ts";
import { rootPortMismatch } from "./root-port-mismatch.ts";
import type { BoardRule } from "./rule.ts";
import { ambiguousValue, boardByDefault, ignoredSetting, outdatedSetting, wholeConfig } from "./settings.ts";
import { shadowedDefault } from "./shadowed-default.ts";
import { unusedFile } from "./unused-file.ts";
import { usbPortNotEnabled } from "./usb-port-not-enabled.ts";
import { useOfDisabledDevice } from "./use-of-disabled-device.ts";

const SETTINGS_RULES = [wholeConfig, boardByDefault, outdatedSetting, ignoredSetting, ambiguousValue];

/** They find what the settings or the merge lose without a word. */
export const PLAIN_RULES: readonly BoardRule[] = [
  ...SETTINGS_RULES,
  erasedByOverride,
  arrayLostInMerge,
  misplacedDevice,
  duplicateDevice,
];

export const RULES: readonly BoardRule[] = [
  ...SETTINGS_RULES,
  erasedByOverride,
  arrayOverwritten,
  misplacedDevice,
  duplicateDevice,
  useOfDisabledDevice,
  pcieClockConflict,
  rootPortMismatch,
  usbPortNotEnabled,
  shadowedDefault,
  unusedFile,
  redundantLine,
];
