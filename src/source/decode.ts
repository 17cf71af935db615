import { isUtf8 } from "node:buffer";

/** UTF-16 shows in a byte-order mark, or in the zero bytes that pad an ASCII first character. */
export function wideEncoding(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  if (bytes.length % 2 !== 0 || (first === 0) === (second === 0)) return undefined;
  return first === 0 ? "utf-16be" : "utf-16le";
}

/** Lines that were pasted in from an older file keep their own encoding. */
function decodeLineByLine(bytes: Buffer): string {
  const windows1252 = new TextDecoder("windows-1252");
  const decodeLine = (line: string): string => {
    const raw = Buffer.from(line, "latin1");
    // Without `stream`, some Node 20 and 22 releases decode Latin-1 instead.
    return isUtf8(raw) ? raw.toString("utf8") : windows1252.decode(raw, { stream: true });
  };
  return bytes.toString("latin1").replace(/[^\n\r]+/g, (line) => (/[\x80-\xff]/.test(line) ? decodeLine(line) : line));
}

function decodeBytes(bytes: Uint8Array): string {
  const encoding = wideEncoding(bytes);
  if (encoding) return new TextDecoder(encoding).decode(bytes);
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  return isUtf8(buffer) ? buffer.toString("utf8") : decodeLineByLine(buffer);
}

/** A search for each is several times quicker than one regular expression for all. */
const TO_BE_REPLACED = ["\r", "\x1a", "\u00a0", "\u202f", "\ufeff"];

/** Text as its author saw it: "\n" line ends, plain spaces, no byte-order mark. Undefined for binary data. */
export function decodeText(content: Uint8Array | string): string | undefined {
  const text = typeof content === "string" ? content : decodeBytes(content);
  if (text.includes("\0")) return undefined;
  if (!TO_BE_REPLACED.some((character) => text.includes(character))) return text;
  return (
    text
      // biome-ignore lint/suspicious/noControlCharactersInRegex: DOS editors end a file with Control-Z
      .replace(/^\ufeff+|\x1a$/g, "")
      .replace(/\r\n?/g, "\n")
      .replace(/[\u00a0\u202f]/g, " ")
  );
}
