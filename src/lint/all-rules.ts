import type { Dialect } from "../syntax/statements.ts";
import type { Rule } from "./rule.ts";
import { badCName } from "./rules/bad-c-name.ts";
import { deadCodeError } from "./rules/dead-code-error.ts";
import { defaultConflict } from "./rules/default-conflict.ts";
import { droppedDevice } from "./rules/dropped-device.ts";
import { droppedPayload } from "./rules/dropped-payload.ts";
import { droppedPciRom } from "./rules/dropped-pci-rom.ts";
import { droppedRegister } from "./rules/dropped-register.ts";
import { duplicateDevice } from "./rules/duplicate-device.ts";
import { duplicateRegister } from "./rules/duplicate-register.ts";
import { duplicateResource } from "./rules/duplicate-resource.ts";
import { idleChip } from "./rules/idle-chip.ts";
import { ineffectiveOption } from "./rules/ineffective-option.ts";
import { lateOption } from "./rules/late-option.ts";
import { loneDollar } from "./rules/lone-dollar.ts";
import { mergedDevice } from "./rules/merged-device.ts";
import { missingFile } from "./rules/missing-file.ts";
import { objectCollision } from "./rules/object-collision.ts";
import { optionConflict } from "./rules/option-conflict.ts";
import { reservedOption } from "./rules/reserved-option.ts";
import { resourceConflict } from "./rules/resource-conflict.ts";
import { romLayout } from "./rules/rom-layout.ts";
import { romSizeConflict } from "./rules/rom-size-conflict.ts";
import { ruleRedefined } from "./rules/rule-redefined.ts";
import { staleRead } from "./rules/stale-read.ts";
import { surprisingPrecedence } from "./rules/surprising-precedence.ts";
import { textAsArithmetic } from "./rules/text-as-arithmetic.ts";

export const RULES: readonly Rule[] = [
  optionConflict,
  defaultConflict,
  staleRead,
  ineffectiveOption,
  romSizeConflict,
  romLayout,
  duplicateRegister,
  ruleRedefined,
  objectCollision,
  duplicateDevice,
  resourceConflict,
  missingFile,
  deadCodeError,
  surprisingPrecedence,
  lateOption,
  textAsArithmetic,
  loneDollar,
  reservedOption,
  badCName,
  droppedRegister,
  droppedDevice,
  mergedDevice,
  duplicateResource,
  droppedPciRom,
  droppedPayload,
  idleChip,
];

const IN_BOTH_DIALECTS = [
  ruleRedefined,
  objectCollision,
  textAsArithmetic,
  loneDollar,
  reservedOption,
  badCName,
  droppedPayload,
];

/** The rules of a plain run: they find what is dropped from the firmware, or wrong in it. */
export const PLAIN_RULES: Readonly<Record<Dialect, readonly Rule[]>> = {
  chip: [
    optionConflict,
    ...IN_BOTH_DIALECTS,
    staleRead,
    lateOption,
    romLayout,
    duplicateRegister,
    droppedRegister,
    droppedDevice,
    mergedDevice,
    duplicateResource,
    droppedPciRom,
  ],
  classic: [defaultConflict, ...IN_BOTH_DIALECTS],
};
