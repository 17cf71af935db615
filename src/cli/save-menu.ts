import { languageOf } from "../api/languages.ts";
import type { Configuration } from "../index.ts";
import { replaceSource } from "../output/replace-source.ts";
import { hasErrors, pathError } from "../source/diagnostic.ts";
import { reasonOf } from "../source/disk.ts";
import { type ExitStatus, type Terminal, WrongCall } from "../terminal/terminal.ts";
import { report } from "./target-flags.ts";

/** The end of `make menuconfig`: writes what changed in the menu to the target's file. */
export function saveMenu(terminal: Terminal, configuration: Configuration): ExitStatus {
  const outcome = languageOf(configuration).saveMenu?.(configuration);
  if (!outcome) throw new WrongCall("this target has no settings file for a menu to change");
  const { changes, content, diagnostics } = outcome;
  if (hasErrors(diagnostics)) return report(terminal, diagnostics);
  const { file } = configuration;
  try {
    if (content) replaceSource(file, content);
  } catch (error) {
    terminal.out.writeLines(changes);
    const message = `cannot save the menu's changes: ${reasonOf(error)}`;
    return report(terminal, [pathError("cannot-write", file, message, "make the changes that are listed by hand")]);
  }
  terminal.out.writeLines([`${content ? "Saved to" : "No change to"} ${file}`, ...changes]);
  return report(terminal, diagnostics);
}
