import { keywordOf } from "../../../llgen/runtime/vocabulary.ts";
import { commentsIn } from "../../editing.ts";
import type { Token } from "../../editor.ts";
import { spanIn } from "../../recovery/repaired-text.ts";
import { runParser } from "../syntax/run-parser.ts";
import type { ParsedDeviceTree } from "../syntax/statements.ts";
import { repairedText } from "./open-file.ts";

/** `previous` is the label of the token before. */
function typeOf(label: string, rule: string, previous: string): Token["type"] {
  if (label === "NUMBER") return "number";
  if (rule === "key") return "property";
  if (label !== "QUOTED" && label !== "BARE") return keywordOf(label) ? "keyword" : "operator";
  if (previous === '"chip"') return "namespace";
  return label === "QUOTED" || previous === '"="' ? "string" : "variable";
}

/** They come from the real parser, since only it knows whether `dead` is an address or a name. */
export function tokens(parsed: ParsedDeviceTree): Token[] {
  const source = repairedText(parsed);
  const found: Token[] = [];
  const rules: string[] = [];
  let previous = { name: "", end: 0 };
  runParser(source, ({ kind, name, start, end }) => {
    if (kind === "enter") rules.push(name);
    if (kind === "leave") rules.pop();
    if (kind !== "token") return;
    const type = typeOf(name, rules.at(-1) ?? "", previous.name);
    found.push(...commentsIn(source.file, source.text, previous.end, start), {
      type,
      at: { file: source.file, start, end },
    });
    previous = { name, end };
  });
  return found.map(({ type, at }) => ({ type, at: spanIn(source, at.start, at.end) }));
}
