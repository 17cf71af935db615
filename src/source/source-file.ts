import path from "node:path";

/** Decoded text whose lines end in "\n". */
export interface SourceFile {
  readonly path: string;
  readonly text: string;
  /** What the file held, where that is not just the text in UTF-8. */
  readonly stored?: Uint8Array | string | undefined;
  /** The strings and help texts, in which `#` starts no comment. See `noteQuoted`. */
  quoted?: readonly Span[];
  /** These two are worked out when they are first asked for. */
  checksum?: number;
  verbatim?: string;
  /** Counted when a position is first asked for, which most runs never do. */
  lineStarts?: readonly number[];
}

/** Stands for a file's path where a -D flag is the place. */
export const COMMAND_LINE = "<command line>";

/** A stretch of a file, in UTF-16 offsets. */
export interface Span {
  readonly file: SourceFile;
  readonly start: number;
  readonly end: number;
}

/** A name, path or string, with its place. A string's text is without quotes and escapes. */
export interface Word extends Span {
  readonly text: string;
}

/** A span and its include stack: the statement that had its file read, and so on outwards. */
export interface Origin {
  readonly at: Span;
  readonly via?: Origin | undefined;
}

/** A place as people count it: from 1, with columns in Unicode code points. The end is exclusive.
 * Line 0 means the path as a whole, such as a directory. */
export interface Location {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  /** The text of the first line. */
  readonly sourceLine: string;
}

function lineStarts(file: SourceFile): readonly number[] {
  if (file.lineStarts) return file.lineStarts;
  const starts = [0];
  for (let at = file.text.indexOf("\n"); at >= 0; at = file.text.indexOf("\n", at + 1)) starts.push(at + 1);
  file.lineStarts = starts;
  return starts;
}

/** The number, from 1, of the line that holds an offset. */
export function lineNumberAt(file: SourceFile, offset: number): number {
  const starts = lineStarts(file);
  let low = 0;
  let high = starts.length;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if ((starts[middle] ?? 0) <= offset) low = middle;
    else high = middle;
  }
  return low + 1;
}

/** A line without its line end. Past the last line it is empty. */
export function lineSpan(file: SourceFile, line: number): Span {
  const starts = lineStarts(file);
  return { file, start: starts[line - 1] ?? file.text.length, end: (starts[line] ?? file.text.length + 1) - 1 };
}

export function lineAround(file: SourceFile, offset: number): Span {
  return lineSpan(file, lineNumberAt(file, offset));
}

export function textOf({ file, start, end }: Span): string {
  return file.text.slice(start, end);
}

function columnAt(file: SourceFile, offset: number): number {
  const before = file.text.slice(lineAround(file, offset).start, offset);
  return before.length - (before.match(/[\uD800-\uDBFF]/g)?.length ?? 0) + 1;
}

export function locate({ file, start, end }: Span): Location {
  return {
    file: file.path,
    line: lineNumberAt(file, start),
    column: columnAt(file, start),
    endLine: lineNumberAt(file, end),
    endColumn: columnAt(file, end),
    sourceLine: textOf(lineAround(file, start)),
  };
}

/** The top of a file, for faults of the file as a whole. */
export function startOfFile(path: string): Span {
  return { file: { path, text: "" }, start: 0, end: 0 };
}

/** Equal for the same place, however often its file was read. */
export function spanKey({ file, start }: Span): string {
  return `${file.path}:${start}`;
}

export function displayPath(file: string, relativeTo: string | undefined): string {
  if (relativeTo === undefined || !path.isAbsolute(file)) return file;
  const relative = path.relative(relativeTo, file);
  return relative.split(path.sep)[0] === ".." ? file : relative || ".";
}

export function displayPlace(
  { file, line, column }: Pick<Location, "file" | "line" | "column">,
  relativeTo?: string,
): string {
  return displayPath(file, relativeTo) + (line > 0 ? `:${line}:${column}` : "");
}
