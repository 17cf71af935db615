import crc32 from "crc/calculators/crc32mpeg2";
import type { SourceFile } from "./source-file.ts";

/** What POSIX `cksum` prints first for a file with this content. */
export function posixChecksum(content: Uint8Array | string): number {
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  const length: number[] = [];
  for (let rest = bytes.length; rest > 0; rest >>>= 8) length.push(rest & 0xff);
  return ~crc32(Uint8Array.from(length), crc32(bytes, 0)) >>> 0;
}

/** Of the bytes that were read, whatever the disk holds by now. */
export function checksumOf(file: SourceFile): number {
  file.checksum ??= posixChecksum(file.stored ?? file.text);
  return file.checksum;
}
