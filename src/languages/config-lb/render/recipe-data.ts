import type { MakeRule } from "../../../model/configuration.ts";
import { assignmentsBehind, type MakeAssignment, referencesIn } from "./make-variables.ts";

/** A makerule's recipe, as make is to record it. */
export interface RecipeData {
  /** Whether one run makes all the targets. */
  readonly grouped: boolean;
  /** Whether it would see an added prerequisite, through `$^` or its like. */
  readonly listsPrerequisites: boolean;
  /** A copy of the actions that make can expand at any time. Empty for a rule that keeps no record. */
  readonly recorded: readonly string[];
}

const NAMES_TARGET = /\$[({]?[@*]/;
const LISTS_PREREQUISITES = /\$[({]?[\^+?]/;
/** Special targets and suffix rules lose their meaning with a prerequisite, and cleaning must need nothing. */
const UNRECORDED_TARGET = /^(\.[A-Z_]+|\.\w{1,3}\.\w{1,3}|clean)$/;
/** These differ with how make was started, and the shell sets them anew. */
const SHELL_STATE = /^(_|PWD|OLDPWD|SHLVL|MAKE\w*|MFLAGS)$/;

/** Stands before a program that a variable names, so that make can tell when that variable is empty. */
const PROGRAM_MARK = "<program>";

function recordedAction(action: string): string {
  if (!action.includes("$")) return action;
  return action
    .replace(
      /\$\$\{?([A-Za-z_]\w*)|\$\$|\$([({])(info|warning|error|eval|file(?=\s+>))\s/g,
      (whole, name, open, call) => {
        if (name !== undefined) return SHELL_STATE.test(name) ? whole : `${whole}=$(${name})`;
        if (call === undefined) return whole;
        // A message is left out, and the text of any other effect is kept without having it.
        return call === "eval" || call === "file" ? `$${open}strip ${call} ` : `$${open}and ,`;
      },
    )
    .replace(/^[@+\s]*(?=\$[({][-\w.]+[)}]\s)/, `${PROGRAM_MARK} `);
}

/** A recipe may use an automatic variable through any of the `assignments`. */
export function recipeData({ targets, actions }: MakeRule, assignments: readonly MakeAssignment[]): RecipeData {
  const recipe = actions.join("\n");
  const behind = assignments.length === 0 ? [] : assignmentsBehind(referencesIn(recipe), assignments);
  const uses = (automatic: RegExp): boolean =>
    automatic.test(recipe) || behind.some(({ line }) => automatic.test(line));
  const isRecorded = recipe.trim() !== "" && !targets.some((target) => UNRECORDED_TARGET.test(target));
  return {
    grouped: targets.length > 1 && actions.length > 0 && !uses(NAMES_TARGET),
    listsPrerequisites: uses(LISTS_PREREQUISITES),
    recorded: isRecorded ? recipe.split("\n").map(recordedAction) : [],
  };
}

export function usesAutomaticVariable(line: string): boolean {
  return NAMES_TARGET.test(line) || LISTS_PREREQUISITES.test(line);
}
