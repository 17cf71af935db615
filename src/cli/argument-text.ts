// Arguments that are text of some language, so that an error can point into them.
import { diagnose, Fault } from "../diagnostics/diagnostic.ts";
import { COMMAND_LINE, type Word } from "../source/source-file.ts";
import { EXIT, type ExitStatus, type Terminal } from "../terminal/terminal.ts";

export function argumentText(given: string): Word {
  const text = given.replace(/\r\n?/g, "\n");
  return { file: { path: COMMAND_LINE, text }, start: 0, end: text.length, text };
}

/** A Fault that the work throws is one of such an argument, and so a wrong call. */
export function withFaultsOfArguments({ err }: Terminal, work: () => ExitStatus): ExitStatus {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    err.writeDiagnostic(diagnose(error.problem));
    return EXIT.wrongCall;
  }
}
