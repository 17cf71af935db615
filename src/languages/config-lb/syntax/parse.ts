import { Fault, type Problem } from "../../../diagnostics/diagnostic.ts";
import { Chip } from "../../../generated/chip-parser.ts";
import { Classic } from "../../../generated/classic-parser.ts";
import { catchFailure, labelsAfter, parseWithRepairs, type TextParser } from "../../../llgen/recovery/driver.ts";
import { ParseError } from "../../../llgen/runtime/index.ts";
import type { SourceFile } from "../../../source/source-file.ts";
import { type ReadResult, Sources } from "../../../source/sources.ts";
import { LB_HINTS } from "./hints.ts";
import type { Context, Dialect, FileKind, Statement, ValueSyntax } from "./statements.ts";

/** Which grammar reads a file, and from which rule. */
interface FileForm {
  readonly dialect: Dialect;
  readonly kind: FileKind;
}

/** A level of blocks takes three rules, and one of parentheses two, so 500 of either fit. */
const MAX_DEPTH = 1520;

const topLevel = (file: SourceFile): Context => ({ file, condition: undefined, holds: true });

/** Repairs only blank text out or add to its end, so the statements' offsets are those of the real file. */
export function parserFor({ dialect, kind }: FileForm): TextParser<Statement[]> {
  const parse = dialect === "chip" ? Chip[`${kind}File`] : kind === "target" ? Classic.targetFile : Classic.configFile;
  return ({ file, text }, trace) => {
    let value: Statement[] = [];
    const failure = catchFailure(() => {
      value = parse(text, topLevel(file), { maxDepth: MAX_DEPTH, trace });
    });
    return { value, failure };
  };
}

/** The value that stands from `start` to the end of a file. */
export function parseLoneValue(file: SourceFile, start: number): ValueSyntax | ParseError | Fault {
  try {
    return Chip.loneValue(" ".repeat(start) + file.text.slice(start), topLevel(file), { maxDepth: MAX_DEPTH });
  } catch (error) {
    if (error instanceof ParseError || error instanceof Fault) return error;
    throw error;
  }
}

/** The labels of the terminals that the grammar allows after a text. None if the text has an error. */
export function expectedAfter(language: FileForm, text: string): readonly string[] {
  return labelsAfter(parserFor(language), LB_HINTS[language.dialect], text);
}

export interface ParsedFile extends FileForm {
  readonly file: SourceFile;
  /** With problems, what could be made of the rest. */
  readonly statements: readonly Statement[];
  readonly problems: readonly Problem[];
  /** The text that the statements come from: the file's, with broken parts blanked out. */
  readonly parsedText: string;
}

export function parseFile(file: SourceFile, language: FileForm): ParsedFile {
  const { value, problems, source } = parseWithRepairs(file, parserFor(language), LB_HINTS[language.dialect]);
  return { ...language, file, statements: value, problems, parsedText: source.text };
}

/** Also parses each file once, for all the images and targets that share this cache. */
export class SourceCache extends Sources {
  private readonly parses = new Map<string, ParsedFile[]>();

  parse(path: string, language: FileForm): ReadResult<ParsedFile> {
    const source = this.read(path);
    if (!source.ok) return source;
    const parses = this.parses.get(path) ?? [];
    const known = parses.find(({ dialect, kind }) => dialect === language.dialect && kind === language.kind);
    if (known) return { ok: true, value: known };
    const parsed = parseFile(source.value, language);
    this.parses.set(path, [...parses, parsed]);
    return { ok: true, value: parsed };
  }
}
