// The rules for settings files.

import type { Complaint, Rule } from "../../../lint/rule.ts";
import { displayPath, lineSpan } from "../../../source/source-file.ts";
import { someOf } from "../../../source/wording.ts";
import type { SolvedTarget } from "../options.ts";
import { optionName } from "../registry/symbols.ts";
import { defaultBoard } from "../settings/chosen-board.ts";
import { type IgnoredSetting, ignoredSettings } from "../settings/ignored-settings.ts";
import { UNKNOWN_LINES_HELP, unknownOption } from "../settings/rejected-lines.ts";
import { byFile, type Setting } from "../settings/setting.ts";
import { unknownLines } from "../solve/solver.ts";
import { ambiguousValue } from "./ambiguous-value.ts";

/** A file of an old release may have hundreds. */
const MOST_NAMES = 12;

const namesOf = (lines: readonly Setting[]): string => someOf(lines.map(optionName), MOST_NAMES);

const ignoredSetting: Rule<SolvedTarget> = {
  name: "ignored-setting",
  needsAllStatements: true,
  *check({ images: [{ solution }] }) {
    const { registry, wholeFiles } = solution;
    const ignored = ignoredSettings(solution);
    const hasPrompt = ({ setting }: IgnoredSetting): boolean => !!registry.words.get(setting.name)?.prompts.length;
    const folded = new Set<IgnoredSetting>();
    for (const file of wholeFiles) {
      // conf wrote them for another release or board, and nobody chose them.
      const derived = ignored.filter((one) => one.at.file === file && !hasPrompt(one));
      if (derived.length < 2) continue;
      for (const one of derived) folded.add(one);
      const names = namesOf(derived.map(({ setting }) => setting));
      yield {
        message: `${derived.length} options that no setting can reach have other values in this tree: ${names}`,
        at: (derived[0] as IgnoredSetting).at,
        help: "`newconfig adopt` lists them, and writes the settings anew without them",
      };
    }
    for (const one of ignored) if (!folded.has(one)) yield one.isMeant ? { ...one, severity: "note" } : one;
  },
};

const outdatedSetting: Rule<SolvedTarget> = {
  name: "unknown-option",
  needsAllStatements: true,
  *check({ images: [{ solution }] }): Iterable<Complaint> {
    const { registry, outdated } = solution;
    const unknown = unknownLines(solution).filter((line) => outdated.has(line));
    for (const lines of byFile(unknown).values()) {
      // Those that have a value may have been chosen.
      lines.sort((a, b) => Number(a.form === "unset") - Number(b.form === "unset"));
      const [first] = lines as [Setting];
      const message = `${lines.length} lines are ignored, as this tree has no such options: ${namesOf(lines)}`;
      yield lines.length === 1
        ? unknownOption(registry, first)
        : { message, at: first.nameAt, help: UNKNOWN_LINES_HELP };
    }
  },
};

const wholeConfig: Rule<SolvedTarget> = {
  name: "whole-config",
  check: ({ tree, images: [{ solution }] }) =>
    Array.from(solution.wholeFiles, (file) => ({
      message: "this whole .config holds the defaults still, so a default that changes does not reach the firmware",
      at: lineSpan(file, 1),
      help: `\`newconfig adopt ${file.path.startsWith(`${tree}/`) ? displayPath(file.path, tree) : `${file.path} ${tree}`}\` writes only what you chose; add --saved-at RELEASE if it is of an older one`,
    })),
};

const boardByDefault: Rule<SolvedTarget> = {
  name: "default-board",
  needsAllStatements: true,
  check: ({ targetText, images: [{ solution }] }) =>
    targetText ? [defaultBoard(solution, targetText) ?? []].flat() : [],
};

export const SETTINGS_RULES = [wholeConfig, boardByDefault, outdatedSetting, ignoredSetting, ambiguousValue];
