import { isUtf8 } from "node:buffer";
import type { Span } from "./source-file.ts";

/** UTF-16 shows in a byte-order mark, or in the zero bytes that pad an ASCII first character. */
export function wideEncoding(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  if (bytes.length % 2 !== 0 || (first === 0) === (second === 0)) return undefined;
  return first === 0 ? "utf-16be" : "utf-16le";
}

/** A byte that is no UTF-8 stands in text as the lone surrogate of this plus the byte, which no real text has. */
const RAW_BYTES = 0xdc00;
const RAW_BYTE = /[\udc80-\udcff]/u;

const asRawBytes = (line: Buffer): string =>
  line.toString("latin1").replace(/[\x80-\xff]/g, (byte) => String.fromCharCode(RAW_BYTES + byte.charCodeAt(0)));

/** Without `stream`, some Node 20 and 22 releases decode Latin-1 instead. */
const asWindows1252 = (line: Buffer): string => new TextDecoder("windows-1252").decode(line, { stream: true });

/** Lines that were pasted in from an older file keep their own encoding. */
function decodeContent(content: Uint8Array | string, decodeOlderLine: (line: Buffer) => string): string {
  if (typeof content === "string") return content;
  const encoding = wideEncoding(content);
  if (encoding) return new TextDecoder(encoding).decode(content);
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.length);
  if (isUtf8(bytes)) return bytes.toString("utf8");
  return bytes.toString("latin1").replace(/[^\n\r]+/g, (line) => {
    const raw = Buffer.from(line, "latin1");
    return isUtf8(raw) ? raw.toString("utf8") : decodeOlderLine(raw);
  });
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: DOS editors end a file with Control-Z
const withPlainLines = (text: string): string => text.replace(/^\ufeff+|\x1a$/g, "").replace(/\r\n?/g, "\n");

/** A search for each is several times quicker than one regular expression for all. */
const TO_BE_REPLACED = ["\r", "\x1a", "\u00a0", "\u202f", "\ufeff"];

/** Text as its author saw it: "\n" line ends, plain spaces, no byte-order mark. Undefined for binary data. */
export function decodeText(content: Uint8Array | string): string | undefined {
  const text = decodeContent(content, asWindows1252);
  if (text.includes("\0")) return undefined;
  if (!TO_BE_REPLACED.some((character) => text.includes(character))) return text;
  return withPlainLines(text).replace(/[\u00a0\u202f]/g, " ");
}

/** A span's text for the firmware, from which `encodeText` gives back the very bytes of the file. */
export function verbatimOf({ file, start, end }: Span): string {
  file.verbatim ??= file.stored === undefined ? file.text : withPlainLines(decodeContent(file.stored, asRawBytes));
  return file.verbatim.slice(start, end);
}

/** What to write for a text: itself, as UTF-8, unless it holds raw bytes. */
export function encodeText(text: string): Uint8Array | string {
  if (!RAW_BYTE.test(text)) return text;
  return Buffer.concat(
    Array.from(text, (one) => (RAW_BYTE.test(one) ? Buffer.of(one.charCodeAt(0) - RAW_BYTES) : Buffer.from(one))),
  );
}
