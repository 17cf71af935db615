import { encodeText, wideEncoding } from "./decode.ts";
import type { SourceFile } from "./source-file.ts";

export interface LineEdits {
  /** By line number. Undefined removes the line. What a new line keeps of the old must be `verbatimOf` it. */
  readonly replaced: ReadonlyMap<number, string | undefined>;
  readonly appended: readonly string[];
}

/** A file as a string of its code units, so that what is not edited comes back byte for byte. */
interface Stored {
  readonly units: string;
  unitsOf(line: string): string;
  bytesOf(units: string): Uint8Array;
}

function storedForm({ stored, text }: SourceFile): Stored {
  const bytes = Buffer.from(stored ?? text);
  const wide = wideEncoding(bytes);
  if (wide) {
    const ordered = (pairs: Buffer): Buffer => (wide === "utf-16be" ? pairs.swap16() : pairs);
    const units = ordered(bytes.subarray(0, bytes.length & ~1)).toString("utf16le");
    return { units, unitsOf: (line) => line, bytesOf: (all) => ordered(Buffer.from(all, "utf16le")) };
  }
  const unitsOf = (line: string): string => Buffer.from(encodeText(line)).toString("latin1");
  return { units: bytes.toString("latin1"), unitsOf, bytesOf: (all) => Buffer.from(all, "latin1") };
}

/** The content of a file after the edits, in its own encoding and with its own line ends. */
export function rewriteLines(file: SourceFile, { replaced, appended }: LineEdits): Uint8Array {
  const { units, unitsOf, bytesOf } = storedForm(file);
  // biome-ignore lint/suspicious/noControlCharactersInRegex: DOS editors end a file with Control-Z
  const [, mark = "", body = "", endMark = ""] = /^((?:\ufeff|\xef\xbb\xbf)*)(.*?)(\x1a?)$/s.exec(units) ?? [];
  const lineEnd = /\r\n?|\n/.exec(body)?.[0] ?? "\n";
  let number = 0;
  const edited = body.replace(/(?!$)[^\r\n]*(\r\n?|\n|$)/g, (line, end: string) => {
    if (!replaced.has(++number)) return line;
    const text = replaced.get(number);
    return text === undefined ? "" : unitsOf(text) + end;
  });
  const missingEnd = appended.length > 0 && /[^\r\n]$/.test(edited) ? lineEnd : "";
  return bytesOf(mark + edited + missingEnd + appended.map((line) => unitsOf(line) + lineEnd).join("") + endMark);
}
