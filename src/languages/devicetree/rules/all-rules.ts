import { arrayOverwritten } from "./array-overwritten.ts";
import { duplicateDevice, useOfDisabledDevice } from "./device-conflicts.ts";
import { pcieClockConflict, rootPortMismatch, usbPortNotEnabled } from "./intel.ts";
import { erasedByOverride, misplacedDevice } from "./overrides.ts";
import type { DeviceTreeRule } from "./rule.ts";

/** The rules that need only one board's merged device tree, in the order in which they run. */
export const DEVICE_TREE_RULES: readonly DeviceTreeRule[] = [
  erasedByOverride,
  arrayOverwritten,
  misplacedDevice,
  duplicateDevice,
  useOfDisabledDevice,
  pcieClockConflict,
  rootPortMismatch,
  usbPortNotEnabled,
];
