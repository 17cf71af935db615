import path from "node:path";
import { Fault, type Problem } from "../../../diagnostics/diagnostic.ts";
import { type FileSystem, findFiles, namesIn } from "../../../source/file-system.ts";
import { displayPath, type Origin, type SourceFile, type Span, type Word } from "../../../source/source-file.ts";
import type { ReadFailure } from "../../../source/sources.ts";
import { abridge, closestName, closestSpelling, didYouMean, ofSameModel } from "../../../source/wording.ts";
import type { FileKind, Statement } from "../syntax/statements.ts";
import { FatalFault, limitExceeded, MOST_TEXT } from "./limits.ts";
import type { Run } from "./run.ts";
import { CONFIG_FILE } from "./tree-layout.ts";

/** The directories under one that hold a Config.lb, as a statement would name them. */
export function configuredDirectories(files: FileSystem, base: string): string[] {
  const found = findFiles(files, base, (name) => name === CONFIG_FILE);
  return found.map((file) => path.relative(base, path.dirname(file))).filter((name) => name !== "");
}

export function unknownDirectory(run: Run, what: string, base: string, name: Word): Fault {
  const where = displayPath(base, run.request.tree);
  const known = configuredDirectories(run.sources.files, base);
  const sameEnding = known.filter((candidate) => candidate.endsWith(`/${name.text}`));
  const isBoard = what === "mainboard";
  const candidates = isBoard ? ofSameModel(name.text, known) : known;
  const file = path.join(where, abridge(name.text), CONFIG_FILE);
  return new Fault({
    code: isBoard ? "unknown-board" : "unknown-chip",
    message: `there is no ${what} ${abridge(name.text)} in ${where}`,
    at: name,
    help: isBoard
      ? `write VENDOR/BOARD, for a directory of ${where} that holds a ${CONFIG_FILE}`
      : `name a directory under ${where} that holds a ${CONFIG_FILE}, or create ${file}`,
    ...didYouMean(sameEnding.length === 1 ? sameEnding[0] : closestName(name.text, candidates)),
  });
}

/** Looks for a typo in the last name that the statement spells out. */
function neighbourMeant(run: Run, file: string, at: Span | Word): string | undefined {
  if (!("text" in at)) return undefined;
  const typed = path.basename(at.text);
  const named = path.basename(file) === typed ? file : path.dirname(file);
  if (path.basename(named) !== typed || !at.text.endsWith(typed) || run.sources.kind(named)) return undefined;
  const meant = closestSpelling(typed, namesIn(run.sources.files, path.dirname(named)));
  return meant && at.text.slice(0, -typed.length) + meant;
}

const EMULATOR = "util/x86emu";

function unreadable(run: Run, file: string, { code, reason }: ReadFailure, at: Span): Fault {
  const { tree } = run.request;
  if (code === "missing-file" && file === `${tree}/${EMULATOR}/${CONFIG_FILE}`) {
    const message = `${EMULATOR} is missing: from 1 March to 11 August 2009 it came from another repository, so coreboot's git history lacks it`;
    const help =
      "put a copy of the same date there, or run no option ROMs: -D CONFIG_PCI_ROM_RUN=0 -D CONFIG_VGA_ROM_RUN=0";
    return new Fault({ code, message, at, help });
  }
  const meant = code === "missing-file" ? neighbourMeant(run, file, at) : undefined;
  return new Fault({ code, message: `${displayPath(file, tree)} ${reason}`, at, ...didYouMean(meant) });
}

function includeCycle(run: Run, file: string, from: Origin): Problem | undefined {
  const chain: Origin[] = [];
  for (let link: Origin | undefined = from; link; link = link.via) {
    chain.unshift(link);
    if (link.at.file.path !== file) continue;
    const names = [...chain.map(({ at }) => at.file.path), file].map((name) => displayPath(name, run.request.tree));
    const related = chain.slice(0, -1).map(({ at }, index) => ({ at, message: `this reads ${names[index + 1]}` }));
    const message = `a file reads itself: ${names.join(" -> ")}`;
    return { code: "include-cycle", message, at: from.at, via: link.via, related };
  }
  return undefined;
}

/** The text of a file that the statement at `at` needs. */
export function readText(run: Run, file: string, at: Span): SourceFile {
  const read = run.sources.read(file);
  if (!read.ok) throw unreadable(run, file, read, at);
  const source = read.value;
  if (!run.inputs.has(file)) {
    run.inputs.add(file);
    run.textRead += source.text.length;
    if (run.textRead > MOST_TEXT) throw limitExceeded(at, "the files of one target may hold 8 MiB in all");
  }
  return source;
}

/** The statements of a file. `from` is the statement that asks for it, unless the file is read first of all. */
export function readStatements(run: Run, file: string, kind: FileKind, at: Span, from?: Origin): readonly Statement[] {
  const cycle = from && kind === "config" && includeCycle(run, file, from);
  if (cycle) throw new FatalFault(cycle);
  readText(run, file, at);
  const parsed = run.sources.parse(file, { dialect: run.edition.dialect, kind }).value;
  if (!parsed) return [];
  run.files.add(parsed);
  for (const problem of parsed.problems) run.report(problem, from);
  if (parsed.problems.length > 0) run.complete = false;
  return parsed.statements;
}
