import type { Dialect } from "../syntax/statements.ts";
import { defaultConflict, ineffectiveOption, lateOption, optionConflict, staleRead } from "./assignments.ts";
import {
  droppedDevice,
  droppedRegister,
  duplicateDevice,
  duplicateRegister,
  duplicateResource,
  idleChip,
  mergedDevice,
  resourceConflict,
} from "./devices.ts";
import { deadCodeError, missingFile, objectCollision, ruleRedefined } from "./files.ts";
import { droppedPayload, droppedPciRom, romLayout, romSizeConflict } from "./roms.ts";
import type { LbRule } from "./rule.ts";
import { badCName, loneDollar, reservedOption, surprisingPrecedence, textAsArithmetic } from "./values.ts";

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
