// The goals of a build directory that change the user's settings files.

import { hasErrors, pathError } from "../diagnostics/diagnostic.ts";
import type { Configuration } from "../index.ts";
import { replaceSource } from "../output/replace-source.ts";
import { reasonOf } from "../source/disk.ts";
import { EXIT, type ExitStatus, type Terminal, WrongCall } from "../terminal/terminal.ts";
import { kindOf } from "../trees/kinds.ts";
import type { SettingsEdit } from "../trees/tree.ts";
import { report } from "./target-flags.ts";

function save(terminal: Terminal, { file, changes, content }: SettingsEdit, heading: string): ExitStatus {
  try {
    if (content) replaceSource(file, content);
  } catch (error) {
    terminal.out.writeLines(changes);
    const message = `cannot save the changes: ${reasonOf(error)}`;
    return report(terminal, [pathError("cannot-write", file, message, "make the changes that are listed by hand")]);
  }
  terminal.out.writeLines([`${content ? heading : "No change to"} ${file}`, ...changes]);
  return EXIT.success;
}

/** The end of `make menuconfig`: writes what changed in the menu to the target's file. */
export function saveMenu(terminal: Terminal, configuration: Configuration): ExitStatus {
  const outcome = kindOf(configuration).saveMenu?.(configuration);
  if (!outcome) throw new WrongCall("this target has no settings file for a menu to change");
  const status = hasErrors(outcome.diagnostics) ? EXIT.success : save(terminal, outcome, "Saved to");
  return status === EXIT.success ? report(terminal, outcome.diagnostics) : status;
}

/** `make olddefconfig`. */
export function dropUnknownLines(terminal: Terminal, configuration: Configuration): ExitStatus {
  for (const edit of kindOf(configuration).dropUnknownLines?.(configuration) ?? []) {
    const status = save(terminal, edit, "Took the options that this tree does not have out of");
    if (status !== EXIT.success) return status;
  }
  return EXIT.success;
}
