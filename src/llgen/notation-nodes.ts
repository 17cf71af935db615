import type { SourceFile } from "../source/source-file.ts";
import type { GrammarNode, Written } from "./grammar.ts";
import type { Scanner } from "./runtime/index.ts";

/** The token that was just taken, less `trim` characters at each end. */
export function written(file: SourceFile, { start, end }: Scanner, trim = 0): Written {
  return { file, start, end, text: file.text.slice(start + trim, end - trim) };
}

/** The string that was just taken. Outside a raw string, `\\` is one backslash; other escapes are the pattern's. */
export function unquoted(file: SourceFile, scanner: Scanner): Written {
  const token = written(file, scanner);
  const text = token.text.startsWith("r")
    ? token.text.slice(2, -1)
    : token.text.slice(1, -1).replace(/\\([\\"'])/g, "$1");
  return { ...token, text };
}

/** The code that a `%%` line sets off. */
export function copiedCode(file: SourceFile, scanner: Scanner): Written {
  const token = written(file, scanner);
  return { ...token, text: token.text.replace(/^%%[ \t]*$/m, "").trim() };
}

/** One item stands for itself. */
export function sequence(file: SourceFile, items: readonly GrammarNode[], end: number): GrammarNode {
  const [first] = items;
  return first && items.length === 1 ? first : { kind: "sequence", file, start: first?.start ?? end, end, items };
}

export function choice(first: GrammarNode, others: readonly GrammarNode[]): GrammarNode {
  const last = others.at(-1);
  if (!last) return first;
  return { kind: "choice", file: first.file, start: first.start, end: last.end, alternatives: [first, ...others] };
}
