import { createRequire } from "node:module";
import crc32 from "crc/calculators/crc32mpeg2";
import { encodeText } from "./decode.ts";
import type { SourceFile } from "./source-file.ts";

/** What POSIX `cksum` prints first for a file with this content. */
export function posixChecksum(content: Uint8Array | string): number {
  const bytes = typeof content === "string" ? Buffer.from(encodeText(content)) : content;
  const length: number[] = [];
  for (let rest = bytes.length; rest > 0; rest >>>= 8) length.push(rest & 0xff);
  return ~crc32(Uint8Array.from(length), crc32(bytes, 0)) >>> 0;
}

/** What `sha1sum` prints first. For much text, since `cksum` is too slow in JavaScript. */
export function sha1(parts: Iterable<Uint8Array | string>): string {
  // Loading this takes milliseconds, which most commands need not pay.
  const { createHash } = createRequire(import.meta.filename)("node:crypto") as typeof import("node:crypto");
  const hash = createHash("sha1");
  for (const part of parts) hash.update(typeof part === "string" ? encodeText(part) : part);
  return hash.digest("hex");
}

/** Of the bytes that were read, whatever the disk holds by now. */
export function checksumOf(file: SourceFile): number {
  file.checksum ??= posixChecksum(file.stored ?? file.text);
  return file.checksum;
}
