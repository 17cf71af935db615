import { getOrSet } from "../source/maps.ts";
import { lineNumberAt, lineSpan, type SourceFile, type Span, textOf } from "../source/source-file.ts";
import { traitsOf } from "./codes.ts";
import { type Diagnostic, diagnose, type Problem } from "./diagnostic.ts";

/** In a settings file, `# CONFIG_X is not set` is a statement. */
const isCommentOrBlank = (line: string): boolean => /^\s*(#|$)/.test(line) && !/^# CONFIG_\w+ is not set$/.test(line);

/** Of one comment. */
const MOST_RULES = 20;

const ALLOW_COMMENT = /#[ \t]*newconfig:[ \t]*allow[ \t]+([-\w, \t]+)/g;
const mayAllow = ({ text }: SourceFile): boolean => text.includes("newconfig:");

/** @internal A parser tells where a file's text only looks like a comment. Few files need that to be worked out. */
export function noteQuoted(file: SourceFile, find: () => readonly Span[]): void {
  if (mayAllow(file)) file.quoted = [...(file.quoted ?? []), ...find()];
}

/** What the `# newconfig: allow RULE` comments of one file silence. */
class Allowances {
  /** "rule line", or "rule" alone for the whole file. */
  private readonly allowed = new Set<string>();

  constructor(file: SourceFile) {
    if (!mayAllow(file)) return;
    const isQuoted = (offset: number): boolean =>
      !!file.quoted?.some(({ start, end }) => start <= offset && offset < end);
    const comments = [...file.text.matchAll(ALLOW_COMMENT)].filter(({ index }) => !isQuoted(index));
    const byLine = new Map(comments.map(({ index, 1: rules }) => [lineNumberAt(file, index), rules]));
    let waiting: string[] = [];
    let beforeFirstStatement = true;
    for (let line = 1, first = 1; line <= lineNumberAt(file, file.text.length); line++) {
      const text = textOf(lineSpan(file, line));
      // Lines that backslashes join count as one, from `first` on.
      if (/^[^#]*\\$/.test(text)) continue;
      waiting.push(...(byLine.get(line)?.split(/[,\s]+/, MOST_RULES) ?? []));
      const isStatement = first < line || !isCommentOrBlank(text);
      // A comment can be at fault too, where it was meant as a setting.
      for (; first <= line; first++)
        for (const rule of isStatement ? waiting : waiting.slice(-MOST_RULES)) this.allowed.add(`${rule} ${first}`);
      if (isStatement) [waiting, beforeFirstStatement] = [[], false];
      else if (beforeFirstStatement) for (const rule of waiting.splice(0)) this.allowed.add(rule);
    }
  }

  coversFile(rule: string): boolean {
    return this.allowed.has(rule);
  }

  covers(rule: string, { file, start }: Span): boolean {
    return (
      this.allowed.size > 0 && (this.allowed.has(rule) || this.allowed.has(`${rule} ${lineNumberAt(file, start)}`))
    );
  }
}

export interface LintOptions {
  /** The names of rules to leave out. */
  readonly allow?: readonly string[] | undefined;
  /** The names of rules to turn on, of those that are off unless asked for. */
  readonly warn?: readonly string[] | undefined;
}

/** @internal Decides which warnings are shown, whether a rule finds them or the reading of a file does. */
export class Filter {
  private readonly options: LintOptions;
  private readonly allowances = new Map<SourceFile, Allowances>();

  constructor(options: LintOptions = {}) {
    this.options = options;
  }

  /** By the flags, and by the comments at the top of the target's own file. */
  wants(code: string, targetFile: SourceFile | undefined): boolean {
    const { allow = [], warn = [] } = this.options;
    if (allow.includes(code) || (traitsOf(code).isOptional && !warn.includes(code))) return false;
    return !targetFile || !this.allowancesOf(targetFile).coversFile(code);
  }

  /** Of diagnostics that are made already. An error always passes. */
  among(diagnostics: readonly Diagnostic[], targetFile: SourceFile | undefined): Diagnostic[] {
    return diagnostics.filter(({ code, severity }) => severity === "error" || this.wants(code, targetFile));
  }

  /** By the comments at any of its places. */
  keeps({ code, at, related = [], within = [] }: Omit<Problem, "message">): boolean {
    const places = [at, ...related.map((side) => side.at), ...within];
    return !places.some((place) => this.allowancesOf(place.file).covers(code, place));
  }

  private allowancesOf(file: SourceFile): Allowances {
    return getOrSet(this.allowances, file, () => new Allowances(file));
  }
}

/** @internal Those that no comment silences. */
export function diagnoseWarnings(problems: readonly Problem[], targetFile?: SourceFile): Diagnostic[] {
  const filter = new Filter();
  return problems
    .filter((problem) => filter.wants(problem.code, targetFile) && filter.keeps(problem))
    .map((problem) => diagnose(problem, "warning"));
}
