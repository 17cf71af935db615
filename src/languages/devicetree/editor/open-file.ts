import type { ChipStructs } from "../../c/chip-structs.ts";
import { parseWithRepairs } from "../../recovery/parse-with-repairs.ts";
import type { RepairedText } from "../../recovery/repaired-text.ts";
import type { MergedTree } from "../merge/merged-tree.ts";
import { runParser } from "../syntax/run-parser.ts";
import type { ParsedDeviceTree } from "../syntax/statements.ts";
import { explainSyntaxError } from "../syntax/syntax-errors.ts";

export interface OpenDeviceTree {
  readonly parsed: ParsedDeviceTree;
  readonly top: string;
  /** Undefined for a file that is in no tree. */
  readonly structs: ChipStructs | undefined;
  /** Of a board that reads it, if one does. */
  readonly merged: MergedTree | undefined;
}

/** The board's files in the order of merging, with the open one as it is now. */
export function filesOf({ parsed, merged }: OpenDeviceTree): ParsedDeviceTree[] {
  const files = merged?.files.map((one) => (one.parsed.file.path === parsed.file.path ? parsed : one.parsed)) ?? [];
  return files.includes(parsed) ? files : [...files, parsed];
}

export function repairedText({ file }: ParsedDeviceTree): RepairedText {
  return parseWithRepairs(file, (source) => runParser(source).failure, explainSyntaxError).source;
}
