import { isUtf8 } from "node:buffer";
import { wideEncoding } from "./decode.ts";
import type { SourceFile } from "./source-file.ts";

export interface LineEdits {
  /** By line number. Undefined removes the line. */
  readonly replaced: ReadonlyMap<number, string | undefined>;
  readonly appended: readonly string[];
}

/** A file as a string of its code units, so that what is not edited comes back byte for byte. */
interface Stored {
  readonly units: string;
  unitsOf(line: string): string;
  bytesOf(units: string): Uint8Array;
}

const utf8Units = (line: string): string => Buffer.from(line).toString("latin1");

/** A line that this cannot hold is written in UTF-8, which is read as well. */
function windows1252Units(line: string): string {
  const everyByte = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  const characters = new TextDecoder("windows-1252").decode(everyByte, { stream: true });
  const bytes = [...line].map((character) => characters.indexOf(character));
  return bytes.includes(-1) ? utf8Units(line) : Buffer.from(bytes).toString("latin1");
}

function storedForm({ stored, text }: SourceFile): Stored {
  const bytes = Buffer.from(stored ?? text);
  const wide = wideEncoding(bytes);
  if (wide) {
    const ordered = (pairs: Buffer): Buffer => (wide === "utf-16be" ? pairs.swap16() : pairs);
    const units = ordered(bytes.subarray(0, bytes.length & ~1)).toString("utf16le");
    return { units, unitsOf: (line) => line, bytesOf: (all) => ordered(Buffer.from(all, "utf16le")) };
  }
  const unitsOf = isUtf8(bytes) ? utf8Units : windows1252Units;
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
