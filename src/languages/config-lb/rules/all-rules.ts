import type { Dialect } from "../syntax/statements.ts";
import { badCName } from "./bad-c-name.ts";
import { deadCodeError } from "./dead-code-error.ts";
import { defaultConflict } from "./default-conflict.ts";
import { droppedDevice } from "./dropped-device.ts";
import { droppedPayload } from "./dropped-payload.ts";
import { droppedPciRom } from "./dropped-pci-rom.ts";
import { droppedRegister } from "./dropped-register.ts";
import { duplicateDevice } from "./duplicate-device.ts";
import { duplicateRegister } from "./duplicate-register.ts";
import { duplicateResource } from "./duplicate-resource.ts";
import { idleChip } from "./idle-chip.ts";
import { ineffectiveOption } from "./ineffective-option.ts";
import { lateOption } from "./late-option.ts";
import { loneDollar } from "./lone-dollar.ts";
import { mergedDevice } from "./merged-device.ts";
import { missingFile } from "./missing-file.ts";
import { objectCollision } from "./object-collision.ts";
import { optionConflict } from "./option-conflict.ts";
import { reservedOption } from "./reserved-option.ts";
import { resourceConflict } from "./resource-conflict.ts";
import { romLayout } from "./rom-layout.ts";
import { romSizeConflict } from "./rom-size-conflict.ts";
import type { LbRule } from "./rule.ts";
import { ruleRedefined } from "./rule-redefined.ts";
import { staleRead } from "./stale-read.ts";
import { surprisingPrecedence } from "./surprising-precedence.ts";
import { textAsArithmetic } from "./text-as-arithmetic.ts";

export const RULES: readonly LbRule[] = [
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
export const PLAIN_RULES: Readonly<Record<Dialect, readonly LbRule[]>> = {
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
