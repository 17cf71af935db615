import path from "node:path";
import type { ConfigureResult } from "../api/configure.ts";
import { treeAtRevision } from "../api/earlier-tree.ts";
import { type OpenSurvey, openSurvey } from "../api/inspect.ts";
import { findTop, type TreeOptions, usualTargetsIn } from "../api/open-tree.ts";
import type { Sides } from "../compare/difference.ts";
import { traitsOf } from "../diagnostics/codes.ts";
import { diagnose, Fault, failure, hasErrors, pathError, type Result } from "../diagnostics/diagnostic.ts";
import { asGitStores } from "../git/conversions.ts";
import { unsparseFiles } from "../git/files.ts";
import { type Configuration, configure, type Diagnostic, type EditionName, type Image } from "../index.ts";
import { replaceTogether } from "../output/replace.ts";
import { diskFiles, reasonOf } from "../source/disk.ts";
import type { FileSystem } from "../source/file-system.ts";
import { COMMAND_LINE, displayPath, type Word } from "../source/source-file.ts";
import { countOf, listOf } from "../source/wording.ts";
import type { Channel } from "../terminal/channel.ts";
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

/** A command line that names a target and its tree, or leaves them to the working directory. */
export interface TargetCall<Flags = InspectFlags> {
  readonly terminal: Terminal;
  readonly config: string | undefined;
  readonly tree: string | undefined;
  readonly flags: Flags;
}

/** Configures a target and hands it on. Errors are reported, and stop that unless the rest is worth showing. */
export function withConfiguration(
  { terminal, config, tree, flags }: TargetCall<EvaluationFlags>,
  use: (configuration: Configuration, result: ConfigureResult) => ExitStatus,
): ExitStatus {
  const target = targetOrUsual(terminal, config);
  const result = configure({ config: target, tree, ...evaluationOptions(flags), onlyLooks: true });
  const { configuration, diagnostics, partial, showable } = result;
  const evaluated = configuration ?? (showable && partial);
  if (!evaluated) return report(terminal, diagnostics);
  // A note says how far the answer can be trusted. An unknown setting, which older releases let pass, is not in it.
  const status = report(
    terminal,
    diagnostics.filter(({ severity, code }) => severity !== "warning" || code === "unknown-option"),
  );
  const shown = use(evaluated, result);
  return configuration || showable === "whole" ? shown : status;
}

export function imageNamed({ images }: Configuration, name: string): Image {
  const image = images.find((one) => one.name === name);
  if (image) return image;
  const names = images.map((one) => one.name);
  throw new WrongCall(`there is no image "${name}"; the target has ${listOf(names)}`);
}

/** Prints what a command says of the images that were asked for: lines, a text, or data as JSON. */
export function inspect(
  call: TargetCall,
  answer: (configuration: Configuration, images: readonly Image[]) => { json: unknown } | string[] | string,
): ExitStatus {
  return withConfiguration(call, (configuration) => {
    const { out } = call.terminal;
    const images = call.flags.image?.map((name) => imageNamed(configuration, name)) ?? configuration.images;
    const said = answer(configuration, images);
    if (typeof said === "string") out.write(said);
    else if (Array.isArray(said)) out.writeLines(said);
    else out.writeJson(said.json);
    return EXIT.success;
  });
}

/** Opens the tree that a command asks about, and warns if it is refused as a whole. */
export function surveyOf(err: Channel, tree: string | undefined, flags: EvaluationFlags): Result<OpenSurvey> {
  const subject = openSurvey({ tree, ...evaluationOptions(flags) });
  if (subject.value?.refusal)
    err.writeDiagnostic({ ...subject.value.refusal, severity: "warning" }, [
      "no target can be built; this is what could be read",
    ]);
  return subject;
}

// Arguments that are text of some language, so that an error can point into them.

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

/** Lends a revision's files and the working tree's to some work. Its result is dropped if git failed to deliver one. */
export function usingRevision<Value>(
  { err }: Terminal,
  top: string,
  revision: string,
  work: (files: Sides<FileSystem>) => Result<Value>,
): Result<Value> {
  const old = treeAtRevision(top, revision);
  if (!old.ok) return old;
  const files = old.value;
  const unsparse = unsparseFiles(files.repository);
  const result = work({ old: files, new: asGitStores(unsparse ?? diskFiles, files.repository) });
  const [first, ...others] = [...files.borrowed].map((file) => displayPath(file, top));
  const more = others.length > 0 ? ` and ${countOf(others.length, "other file")}` : "";
  if (first)
    err.writeLines([`note: git ignores ${first}${more}, so both sides read the same text and no edit there is seen`]);
  const missing = files.failures[0] ?? unsparse?.failures[0];
  return missing ? failure(missing) : result;
}

/** An output that is a symbolic link is written through. */
export const outputPath = (file: string): string =>
  diskFiles.kind(file) === "other" ? file : diskFiles.realPath(path.resolve(file));

/** Writes the files that flags name, all or none. */
export function writeNamedFiles(terminal: Terminal, files: ReadonlyMap<string, string>): ExitStatus {
  try {
    replaceTogether(new Map(Array.from(files, ([file, text]) => [outputPath(file), text])));
    return EXIT.success;
  } catch (error) {
    const { code, path: file = process.cwd() } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    return report(terminal, [pathError("cannot-write", file, `cannot write this file: ${reasonOf(error)}`)]);
  }
}
