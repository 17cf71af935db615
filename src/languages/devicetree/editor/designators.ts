// Where a register's key and text name fields. The parser's steps tell that even of text that is half typed.
import { CInitialiser } from "../../../generated/initialiser-parser.ts";
import { ParseError, type TraceEvent } from "../../../llgen/runtime/index.ts";
import type { Word } from "../../../source/source-file.ts";

/** A field's name, or an element of an array. An element with no designator is taken for one of an array. */
export type Step = Word | "element";

/** A field's name, and the steps from the chip's struct to the struct that should have it. */
export interface FieldUse {
  readonly name: Word;
  readonly within: readonly Step[];
}

/** Without the quotes, which a word's span has. */
export function unquoted({ file, start, end, text }: Word): Word {
  const quotes = end - start > text.length ? 1 : 0;
  return { file, start: start + quotes, end: end - quotes, text };
}

/** Adds to `uses`, and gives the steps that the text's own designators make. Undefined if it does not parse. */
function walk(rule: "key" | "value", source: Word, from: readonly Step[], uses: FieldUse[]): Step[] | undefined {
  const steps = [...from];
  /** For each open element, how many steps lead to its list. */
  const elements: number[] = [];
  const rules: string[] = [];
  function trace({ kind, name, start, end }: TraceEvent): void {
    const inside = rules.at(-1);
    if (kind === "leave") {
      if (rules.pop() === "element") steps.length = elements.pop() ?? 0;
    } else if (kind === "enter") {
      rules.push(name);
      if (name === "element") elements.push(steps.length);
      else if (name === "initialiser" && steps.length === elements.at(-1)) steps.push("element");
    } else if (name === "WORD" && (inside === "designator" || inside === "key")) {
      const text = source.text.slice(start, end);
      const field = { file: source.file, start: source.start + start, end: source.start + end, text };
      uses.push({ name: field, within: [...steps] });
      steps.push(field);
    } else if (inside === "designator" && source.text[start] === "[") steps.push("element");
  }
  try {
    CInitialiser[rule](source.text, { trace });
    return steps;
  } catch (error) {
    if (error instanceof ParseError) return undefined;
    throw error;
  }
}

/** As far as the text parses. The words' spans have no quotes. */
export function fieldUses(key: Word, value: Word | undefined): FieldUse[] {
  const uses: FieldUse[] = [];
  const steps = walk("key", key, [], uses);
  if (steps && value?.text.includes("{")) walk("value", value, steps, uses);
  return uses;
}
