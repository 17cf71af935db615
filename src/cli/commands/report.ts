import path from "node:path";
import { pathError } from "../../diagnostics/diagnostic.ts";
import { lint } from "../../index.ts";
import { requireBundle } from "../../installation.ts";
import { NOTICE } from "../../render/notice.ts";
import { diskFiles } from "../../source/disk.ts";
import { reportData } from "../../survey/report/report-data.ts";
import { EXIT, type ExitStatus, WrongCall } from "../../terminal/terminal.ts";
import { kindOf } from "../../trees/kinds.ts";
import { type EvaluationFlags, report, type TargetCall, withConfiguration, writeNamedFiles } from "../arguments.ts";

interface ReportFlags extends EvaluationFlags {
  readonly out: string;
  readonly force?: boolean;
}

function isForeign(file: string): boolean {
  if (diskFiles.kind(file) !== "file") return false;
  try {
    const start = Buffer.from(diskFiles.read(file).slice(0, 200)).toString();
    return start !== "" && !start.startsWith(`<!DOCTYPE html>\n<!-- ${NOTICE}`);
  } catch {
    return true;
  }
}

export function writeReport(call: TargetCall<ReportFlags>): ExitStatus {
  const { terminal, flags } = call;
  if (flags.out === "") throw new WrongCall("--out needs a file");
  const file = path.resolve(flags.out);
  if (isForeign(file) && !flags.force) {
    const help = "choose another name, or overwrite it with --force";
    return report(terminal, [
      pathError("not-generated", file, `${flags.out} is not a report of newconfig's, so nothing is written`, help),
    ]);
  }
  return withConfiguration(call, (configuration, result) => {
    const data = reportData(result.target, configuration, kindOf(configuration), lint(result));
    const { renderPage } = requireBundle<typeof import("../../survey/report/pages.ts")>("pages");
    const status = writeNamedFiles(terminal, new Map([[file, renderPage("report", result.target, data)]]));
    if (status === EXIT.success && diskFiles.kind(file) === "file") terminal.out.writeLines([`Wrote ${flags.out}`]);
    return status;
  });
}
