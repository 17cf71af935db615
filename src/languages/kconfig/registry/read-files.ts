import path from "node:path";
import { Fault } from "../../../diagnostics/diagnostic.ts";
import type { ReadFailure } from "../../../source/read-source.ts";
import { type Origin, type SourceFile, startOfFile } from "../../../source/source-file.ts";
import type { Sources } from "../../../source/sources.ts";
import { type ParsedKconfig, parseKconfig } from "../syntax/parse-kconfig.ts";
import type { KconfigStatement, SourceStatement } from "../syntax/statements.ts";
import type { Draft } from "./draft.ts";
import { addBlock, addConfig, addHeading } from "./entries.ts";
import { Membership } from "./members.ts";
import { holdsBuildDirectory } from "./strings.ts";
import { ALWAYS, type KconfigScope } from "./symbols.ts";
import { candidatePaths } from "./wildcards.ts";

export const TOP_FILE = "src/Kconfig";
const DEEPEST_SOURCING = 100;
const LONGEST_PATTERN = 4096;
/** A file counts each time that it is read. coreboot has 1.6 million. */
const MOST_CHARACTERS = 48_000_000;
/** What a file costs besides its text. */
const CHARACTERS_PER_FILE = 200;

/** A `source` statement, each time that it was read. */
export interface Sourcing extends Origin {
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
