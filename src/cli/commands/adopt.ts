import path from "node:path";
import { adopt } from "../../api/adopt.ts";
import { findTop } from "../../api/open-tree.ts";
import {
  type Diagnostic,
  failure,
  pathError,
  pathFailure,
  type Result,
  success,
} from "../../diagnostics/diagnostic.ts";
import { missingTarget } from "../../diagnostics/missing-path.ts";
import { scriptWord } from "../../render/quoting.ts";
import { diskFiles } from "../../source/disk.ts";
import { displayPath } from "../../source/source-file.ts";
import { EXIT, type ExitStatus, WrongCall } from "../../terminal/terminal.ts";
import {
  type EvaluationFlags,
  evaluationOptions,
  outputPath,
  report,
  type TargetCall,
  writeNamedFiles,
} from "../arguments.ts";
import { table } from "../tables.ts";

interface AdoptFlags extends EvaluationFlags {
  readonly out?: string;
  readonly savedAt?: string;
  readonly force?: boolean;
}

const WIDEST_COLUMN = 56;

const shown = (file: string): string => displayPath(file, process.cwd());

/** A lone directory is the tree. */
function locate(first: string | undefined, second: string | undefined): Result<{ file: string; top: string }> {
  const isOnlyTree = first !== undefined && second === undefined && diskFiles.kind(path.resolve(first)) === "directory";
  const given = isOnlyTree ? undefined : first;
  if (given !== undefined && diskFiles.kind(path.resolve(given)) === undefined)
    return failure(missingTarget(diskFiles, given));
  const found = findTop(isOnlyTree ? { tree: first } : { tree: second, config: given });
  if (!found.ok) return found;
  const top = found.value;
  const file = path.resolve(given ?? `${top}/.config`);
  if (diskFiles.kind(file) !== undefined) return success({ file, top });
  return pathFailure("no-such-target", file, "this tree has no .config", "name the settings file to adopt");
}

function obstacleTo(out: string, inputs: readonly string[], force: boolean): Diagnostic | undefined {
  if (inputs.some((input) => outputPath(input) === outputPath(out)))
    return pathError("input-is-output", out, "the result would replace a file that is read", "name another with --out");
  if (force || diskFiles.kind(out) !== "file") return undefined;
  const help = "name another with --out, or overwrite it with --force";
  return pathError("file-exists", out, "this file is in the way, so nothing is written", help);
}

export function adoptSettings({ terminal, config: first, tree: second, flags }: TargetCall<AdoptFlags>): ExitStatus {
  if (flags.out === "") throw new WrongCall("--out needs a file");
  const found = locate(first, second);
  if (!found.ok) return report(terminal, found.errors);
  const { file, top } = found.value;
  const out = path.resolve(flags.out ?? `${top}/board.config`);
  const obstacle = obstacleTo(out, [file, ...(flags.with ?? [])], flags.force === true);
  if (obstacle) return report(terminal, [obstacle]);
  const adopted = adopt({ file, top, savedAt: flags.savedAt, ...evaluationOptions(flags) });
  if (!adopted.ok) return report(terminal, adopted.errors);
  const adoption = adopted.value;
  const status = writeNamedFiles(terminal, new Map([[out, adoption.text]]));
  if (status !== EXIT.success) return status;

  report(terminal, adoption.warnings);
  const next = [shown(out), ...(findTop({ config: out }).value === top ? [] : [shown(top)])];
  terminal.out.writeLines([
    ...adoption.lists.flatMap(({ title, rows }) => [
      `${title}:`,
      ...table(rows, WIDEST_COLUMN).map((row) => `  ${row}`),
      "",
    ]),
    `Wrote ${shown(out)}, with ${adoption.summary}. ${shown(file)} is unchanged.`,
    `Next: newconfig ${next.map(scriptWord).join(" ")}`,
  ]);
  return EXIT.success;
}
