import type { Problem } from "../../../diagnostics/diagnostic.ts";
import { verbatimOf } from "../../../source/decode.ts";
import { abridge } from "../../../source/phrases.ts";
import type { Quoted } from "../syntax/statements.ts";

/** Stands for `$(obj)` until a target gives its build directory. No source text can hold it. */
const BUILD_DIRECTORY_MARK = "\0";

export type StringFault = Problem & { readonly code: "unknown-variable" | "unsupported" | "syntax" };

export function holdsBuildDirectory(text: string): boolean {
  return text.includes(BUILD_DIRECTORY_MARK);
}

export function withBuildDirectory(text: string, directory: string): string {
  return holdsBuildDirectory(text) ? text.split(BUILD_DIRECTORY_MARK).join(directory) : text;
}

function faultOf(at: Problem["at"], reference: string): StringFault {
  if (/[,(]/.test(reference.slice(2))) {
    const help = "nothing is ever run; write \\$( to leave it for make";
    return { code: "unsupported", message: "functions are not supported", at, help };
  }
  const replacement = `\\${reference}`;
  if (!reference.endsWith(")")) {
    return { code: "syntax", message: "this `$(` is not closed", at, help: "write \\$( to keep it", replacement };
  }
  const message = `${abridge(reference)} is empty, as only $(top), $(src) and $(obj) have a value`;
  const help = `write ${abridge(replacement)} to leave it for make`;
  return { code: "unknown-variable", message, at, help, replacement };
}

function filledIn({ file, start, text }: Quoted, tree: string, report?: (fault: StringFault) => void): string {
  return text.replace(/\\([^\n])|\$\([^)]*\)?/g, (reference, escaped: string | undefined, offset: number) => {
    if (escaped !== undefined) return escaped;
    if (reference === "$(top)") return tree;
    if (reference === "$(src)") return "src";
    if (reference === "$(obj)") return BUILD_DIRECTORY_MARK;
    const from = start + 1 + offset;
    report?.(faultOf({ file, start: from, end: from + reference.length }, reference));
    return "";
  });
}

/** What a string stands for: without its backslashes, and with its variables filled in. */
export function expand(quoted: Quoted, tree: string, report?: (fault: StringFault) => void): string {
  const { text } = quoted;
  return text.includes("\\") || text.includes("$(") ? filledIn(quoted, tree, report) : text;
}

/** The same for a value, which reaches the firmware with the bytes that the file has. */
export function expandValue(quoted: Quoted, tree: string, report?: (fault: StringFault) => void): string {
  const { file, start, text } = quoted;
  if (file.stored === undefined) return expand(quoted, tree, report);
  return expand(
    { ...quoted, text: verbatimOf({ file, start: start + 1, end: start + 1 + text.length }) },
    tree,
    report,
  );
}
