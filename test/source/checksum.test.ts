import path from "node:path";
import { expect, test } from "vitest";
import { diskFiles } from "../../src/index.ts";
import { checksumOf } from "../../src/source/checksum.ts";
import { readSource } from "../../src/source/sources.ts";
import { scratch } from "../support/disk.ts";
import { runProgram } from "../support/tools.ts";

test.each([
  ["nothing", ""],
  ["a long text", "é text\n".repeat(20_000)],
  ["a byte-order mark and DOS line ends", "\ufeffa\r\nb\r\n"],
  ["UTF-16", Buffer.from("\ufeffa\n", "utf16le")],
  ["Windows-1252", Buffer.from("café", "latin1")],
])("a file with %s has the checksum that cksum prints", (_, content) => {
  const file = path.join(scratch({ file: content }), "file");
  expect(String(checksumOf(readSource(diskFiles, file).value))).toBe(runProgram("cksum", [file]).stdout.split(" ")[0]);
});
