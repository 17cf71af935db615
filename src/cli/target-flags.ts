import type { ConfigureResult } from "../api/configure.ts";
import { findTop, type TreeOptions, usualTargetsIn } from "../api/open-tree.ts";
import { traitsOf } from "../diagnostics/codes.ts";
import { hasErrors } from "../diagnostics/diagnostic.ts";
import { type Configuration, configure, type Diagnostic, type EditionName, type Image } from "../index.ts";
import { diskFiles } from "../source/disk.ts";
import { listOf } from "../source/phrases.ts";
import { displayPath } from "../source/source-file.ts";
import { EXIT, type ExitStatus, type Terminal, WrongCall } from "../terminal/terminal.ts";

export interface EvaluationFlags {
  readonly define?: Record<string, string>;
  readonly edition?: EditionName;
  readonly with?: readonly string[];
}

export function evaluationOptions({ edition, define, with: fragments }: EvaluationFlags): Omit<TreeOptions, "files"> {
  return { edition, defines: define, fragments };
}

/** For a command that names no target: the usual file of the tree around the working directory, if it has one. */
export function usualTarget({ err }: Terminal, isQuiet = false): string | undefined {
  const top = findTop({});
  const files = top.ok ? usualTargetsIn(diskFiles, top.value) : [];
  const [file, ...others] = files.map((one) => displayPath(one, process.cwd()));
  if (file && !isQuiet) err.writeLines([[`Using ${file}`, ...others].join(", and not ")]);
  return file;
}

export function targetOrUsual(terminal: Terminal, config: string | undefined, isQuiet = false): string {
  const target = config ?? usualTarget(terminal, isQuiet);
  if (target !== undefined) return target;
  throw new WrongCall(
    "name a board or its file, or run this in a tree that has a board.config or a .config; `newconfig --help` has examples",
  );
}

export interface InspectFlags extends EvaluationFlags {
  readonly format: string;
  readonly image?: readonly string[];
}

export function statusOf(diagnostics: readonly Diagnostic[]): ExitStatus {
  if (diagnostics.some(({ code }) => traitsOf(code).kind === "wrong call")) return EXIT.wrongCall;
  return hasErrors(diagnostics) ? EXIT.fault : EXIT.success;
}

export function report({ err }: Terminal, diagnostics: readonly Diagnostic[]): ExitStatus {
  for (const diagnostic of diagnostics) err.writeDiagnostic(diagnostic);
  return statusOf(diagnostics);
}

/** Configures a target and hands it on. Errors are reported, and stop that unless the rest is worth showing. */
export function withConfiguration(
  terminal: Terminal,
  config: string | undefined,
  tree: string | undefined,
  flags: EvaluationFlags,
  use: (configuration: Configuration, result: ConfigureResult) => ExitStatus,
): ExitStatus {
  const result = configure({
    config: targetOrUsual(terminal, config),
    tree,
    ...evaluationOptions(flags),
    onlyLooks: true,
  });
  const { configuration, diagnostics, partial, showable } = result;
  if (configuration) return use(configuration, result);
  if (!partial || !showable) return report(terminal, diagnostics);
  const status = report(
    terminal,
    diagnostics.filter(({ severity }) => severity === "error"),
  );
  const shown = use(partial, result);
  return showable === "whole" ? shown : status;
}

export function imageNamed({ images }: Configuration, name: string): Image {
  const image = images.find((one) => one.name === name);
  if (image) return image;
  throw new WrongCall(
    `there is no image "${name}"; the target has ${listOf(
      images.map((one) => one.name),
      "and",
    )}`,
  );
}

export function chosenImages(configuration: Configuration, { image }: InspectFlags): readonly Image[] {
  return image?.map((name) => imageNamed(configuration, name)) ?? configuration.images;
}
