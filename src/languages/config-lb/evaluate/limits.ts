import { Fault } from "../../../diagnostics/diagnostic.ts";
import type { Span } from "../../../source/source-file.ts";

/** Blocks and included files, counted together. */
export const DEEPEST_NESTING = 500;
/** Operators, parentheses and delayed options, counted together. */
export const DEEPEST_EXPRESSION = 1500;
export const MOST_IMAGES = 64;
export const MOST_ERRORS = 100;
/** All the files of one target, in UTF-16 units. */
export const MOST_TEXT = 8 * 1024 * 1024;
const MOST_STEPS = 1_000_000;
/** Long text costs more steps, so that repeating it cannot fill the memory. */
const CHARACTERS_PER_STEP = 32;
/** A chip or device is charged for the text that it becomes. */
export const CHARACTERS_PER_PART = 1000;

/** Ends the evaluation, where an ordinary fault ends only its statement. */
export class FatalFault extends Fault {}

export function limitExceeded(at: Span, message: string, help?: string): FatalFault {
  return new FatalFault({ code: "limit-exceeded", message, at, help });
}

/** Bounds the work for one target. A real board takes about 7,000 steps. */
export class Budget {
  private characters = 0;

  spend(at: Span, characters = 0): void {
    this.characters += CHARACTERS_PER_STEP + characters;
    if (this.characters <= MOST_STEPS * CHARACTERS_PER_STEP) return;
    const help = "look for includes or delayed options that repeat each other at every level";
    throw limitExceeded(at, "the configuration takes more than the limit of 1,000,000 steps to evaluate", help);
  }
}
