import type { Dialect } from "../syntax/statements.ts";
import type { Rule } from "./rule.ts";
import { deadCodeError } from "./rules/dead-code-error.ts";
import { defaultConflict } from "./rules/default-conflict.ts";
import { duplicateDevice } from "./rules/duplicate-device.ts";
import { duplicateRegister } from "./rules/duplicate-register.ts";
import { ineffectiveOption } from "./rules/ineffective-option.ts";
import { missingFile } from "./rules/missing-file.ts";
import { objectCollision } from "./rules/object-collision.ts";
import { optionConflict } from "./rules/option-conflict.ts";
import { resourceConflict } from "./rules/resource-conflict.ts";
import { romLayout } from "./rules/rom-layout.ts";
import { romSizeConflict } from "./rules/rom-size-conflict.ts";
import { ruleRedefined } from "./rules/rule-redefined.ts";
import { staleRead } from "./rules/stale-read.ts";
import { surprisingPrecedence } from "./rules/surprising-precedence.ts";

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
];

/** The rules whose warnings belong to the language, and so appear on every run. */
export const LANGUAGE_RULES: Readonly<Record<Dialect, readonly Rule[]>> = {
  chip: [optionConflict, ruleRedefined],
  classic: [defaultConflict, ruleRedefined],
};
