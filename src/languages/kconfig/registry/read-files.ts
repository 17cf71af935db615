// Follows the `source` statements from src/Kconfig, with their wildcards.

import path from "node:path";
import { Fault } from "../../../diagnostics/diagnostic.ts";
import { type Origin, type SourceFile, startOfFile } from "../../../source/source-file.ts";
import type { ReadFailure, Sources } from "../../../source/sources.ts";
import { type ParsedKconfig, parseKconfig } from "../syntax/parse.ts";
import type { KconfigStatement, SourceStatement } from "../syntax/statements.ts";
import type { Draft } from "./draft.ts";
import { addBlock, addConfig, addHeading, Membership } from "./entries.ts";
import { holdsBuildDirectory } from "./literals.ts";
import { ALWAYS, type KconfigScope } from "./symbols.ts";

export const TOP_FILE = "src/Kconfig";
const DEEPEST_SOURCING = 100;
const LONGEST_PATTERN = 4096;
/** A file counts each time that it is read. coreboot has 1.6 million. */
const MOST_CHARACTERS = 48_000_000;
/** What a file costs besides its text. */
const CHARACTERS_PER_FILE = 200;

/** A `source` statement, each time that it was read. */
interface Sourcing extends Origin {
  /** Relative to the tree. */
  readonly pattern: string;
  /** Absolute, in reading order. */
  readonly matches: readonly string[];
}

export interface FilesRead {
  /** By absolute path, in reading order. */
  readonly files: ReadonlyMap<string, ParsedKconfig>;
  readonly sourcings: readonly Sourcing[];
}

/** Runs src/Kconfig, and all that it sources, into the draft. */
export function readFiles(draft: Draft, sources: Sources, earlier: FilesRead["files"] | undefined): FilesRead {
  const { tree, errors } = draft;
  const files = new Map<string, ParsedKconfig>();
  const sourcings: Sourcing[] = [];
  const membership = new Membership();
  const open = new Set<string>();
  let characters = 0;

  function parsed(file: SourceFile, via: Origin | undefined): ParsedKconfig {
    const known = files.get(file.path);
    if (known) return known;
    const old = earlier?.get(file.path);
    const fresh = old && old.file.text === file.text && old.file.stored === file.stored ? old : parseKconfig(file);
    files.set(file.path, fresh);
    for (const problem of fresh.problems) errors.push({ ...problem, via });
    return fresh;
  }

  function readFile(file: SourceFile, top: KconfigScope): void {
    const { statements } = parsed(file, top.via);
    open.add(file.path);
    let scope = top;
    for (let index = 0; index < statements.length; index++) {
      const statement = statements[index] as KconfigStatement;
      while (scope.block !== statement.context.block) scope = scope.outer as KconfigScope;
      draft.via = top.via;
      if (statement.kind === "source") {
        readSourced(statement, scope);
        continue;
      }
      const symbol = statement.kind === "config" ? addConfig(draft, statement, scope) : undefined;
      if (scope.choice || statement.kind === "choice") membership.place(statement, scope, symbol);
      if (statement.kind === "comment") addHeading(draft, statement, scope);
      else if (statement.kind !== "config") scope = addBlock(draft, statement, scope);
    }
    open.delete(file.path);
  }

  function unreadable({ code, reason }: ReadFailure, file: string, origin: Origin): void {
    errors.push({ code, message: `${path.relative(tree, file)} ${reason}`, ...origin });
  }

  function checkLimits(file: SourceFile, origin: Origin): void {
    characters += CHARACTERS_PER_FILE + file.text.length;
    if (open.size < DEEPEST_SOURCING && characters <= MOST_CHARACTERS) return;
    const message =
      open.size < DEEPEST_SOURCING
        ? "the Kconfig files come to more than the limit of 48 million characters"
        : `files may source each other ${DEEPEST_SOURCING} deep, and this is deeper`;
    throw new Fault({ code: "limit-exceeded", message, ...origin });
  }

  function readSourced(statement: SourceStatement, outer: KconfigScope): void {
    const origin = { at: statement.at, via: outer.via };
    const written = draft.text(statement.pattern);
    if (holdsBuildDirectory(written)) {
      const help = "the Kconfig files are the same for every build directory";
      errors.push({ code: "unsupported", message: "`source` cannot read from $(obj)", ...origin, help });
      return;
    }
    if (written.length > LONGEST_PATTERN) {
      errors.push({ code: "limit-exceeded", message: `a path may have ${LONGEST_PATTERN} characters`, ...origin });
      return;
    }
    const pattern = path.isAbsolute(written) ? path.relative(tree, written) : written;
    const matches: string[] = [];
    sourcings.push({ at: origin.at, via: origin.via, pattern, matches });
    const { guard, shown, choice, menu } = outer;
    const scope: KconfigScope = { outer, block: undefined, via: origin, guard, shown, choice, menu };
    for (const candidate of candidatePaths(sources, tree, pattern)) {
      const file = sources.read(candidate);
      if (!file.ok && file.code === "missing-file") continue;
      matches.push(candidate);
      if (!file.ok) unreadable(file, candidate, origin);
      else if (open.has(candidate)) {
        const message = `${path.relative(tree, candidate)} is sourced while it is still being read`;
        errors.push({ code: "include-cycle", message, ...origin });
      } else {
        checkLimits(file.value, origin);
        readFile(file.value, scope);
      }
    }
  }

  const topPath = path.join(tree, TOP_FILE);
  const topFile = sources.read(topPath);
  const nothingAround = { outer: undefined, block: undefined, via: undefined };
  try {
    if (!topFile.ok) unreadable(topFile, topPath, { at: startOfFile(topPath) });
    else
      readFile(topFile.value, { ...nothingAround, guard: ALWAYS, shown: ALWAYS, choice: undefined, menu: undefined });
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    errors.push(error.problem);
  }
  membership.shareTypes();
  return { files, sourcings };
}

const WILDCARD = /[*?[]/;

function characterPattern(piece: string): string {
  if (piece === "?") return ".";
  if (piece.length === 1) return piece.replace(/[^\w]/, "\\$&");
  const [, negation, members = ""] = /^\[([!^]?)(.*)\]$/s.exec(piece) ?? [];
  // A range that runs backwards matches nothing in the shell, and is an error in a regular expression.
  const ranges = members.replace(/(.)-(.)/gs, (range, low: string, high: string) => (low <= high ? range : ""));
  return `[${negation ? "^" : ""}${ranges.replace(/[\\\]^]/g, "\\$&")}]`;
}

/** One name of a path, with the shell's `*`, `?` and `[…]`. None of them matches a leading dot. */
function namePattern(wildcard: string): RegExp {
  if (wildcard === "*") return /^[^.]/;
  const stretches = [""];
  for (const [piece] of wildcard.matchAll(/\[[!^]?.[^\]]*\]|\*+|./gs)) {
    if (piece.startsWith("*")) stretches.push("");
    else stretches.push(stretches.pop() + characterPattern(piece));
  }
  const [first, ...others] = stretches;
  const last = others.pop();
  // A stretch between stars keeps its first match, so that many stars cannot take exponential time.
  const middle = others.map((stretch, index) => `(?=(.*?${stretch}))\\${index + 1}`).join("");
  const start = wildcard.startsWith(".") ? "^" : "^(?!\\.)";
  return new RegExp(`${start}${first}${middle}${last === undefined ? "" : `.*${last}`}$`, "s");
}

/**
 * The absolute paths that a pattern may stand for, in byte order. A name without a wildcard is taken on trust,
 * since reading the file will tell.
 */
function candidatePaths(sources: Sources, tree: string, pattern: string): string[] {
  const wildcardAt = pattern.search(WILDCARD);
  if (wildcardAt < 0) return [path.resolve(tree, pattern)];
  const fixedEnd = pattern.lastIndexOf("/", wildcardAt) + 1;
  const names = pattern.slice(fixedEnd).split("/");
  let found = [path.resolve(tree, pattern.slice(0, fixedEnd))];
  names.forEach((wanted, index) => {
    if (!WILDCARD.test(wanted)) {
      found = found.map((directory) => `${directory}/${wanted}`);
      return;
    }
    const fits = namePattern(wanted);
    const isLast = index === names.length - 1;
    found = found.flatMap((directory) =>
      sources
        .list(directory)
        .filter(({ name, kind }) => (isLast || kind !== "file") && fits.test(name))
        .map(({ name }) => `${directory}/${name}`),
    );
  });
  found.sort();
  return names.some((name) => /^\.{0,2}$/.test(name)) ? found.map((file) => path.resolve(file)) : found;
}
