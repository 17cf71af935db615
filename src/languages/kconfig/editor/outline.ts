import { type Span, textOf } from "../../../source/source-file.ts";
import type { OutlineEntry } from "../../editor.ts";
import type { ParsedSettings } from "../settings/parse-settings.ts";
import type { ParsedKconfig } from "../syntax/parse-kconfig.ts";
import type { Block, ConfigStatement, KconfigStatement } from "../syntax/statements.ts";

/** From its first line to its last. */
export function wholeOf(statement: KconfigStatement): Span {
  const { file, start, end } = statement.at;
  if (statement.kind === "source") return statement.at;
  const last = "end" in statement ? statement.end : (statement.properties.at(-1)?.end ?? end);
  const keyword = statement.kind === "config" ? /\w+\s+$/.exec(file.text.slice(Math.max(start - 40, 0), start)) : null;
  const length = file.text.slice(start, last).trimEnd().length;
  return { file, start: start - (keyword?.[0].length ?? 0), end: Math.max(start + length, end) };
}

function labelsOf(statement: ConfigStatement | Block): Pick<OutlineEntry, "kind" | "name" | "detail"> {
  const prompt = statement.properties.find((property) => property.kind === "prompt")?.text.text;
  if (statement.kind === "config") return { kind: "option", name: statement.at.text, detail: prompt };
  const name =
    statement.kind === "menu" ? statement.title.text : statement.kind === "choice" ? prompt : textOf(statement.at);
  return { kind: "group", name: name?.trim().replace(/[\s\\]+/g, " ") || statement.kind, detail: statement.kind };
}

/** A block that is not closed has no end of its own. */
function widened(entry: OutlineEntry): OutlineEntry {
  const children = entry.children.map(widened);
  return { ...entry, at: { ...entry.at, end: Math.max(entry.at.end, children.at(-1)?.at.end ?? 0) }, children };
}

/** Symbols, in the menus, choices and conditions that hold them. */
export function kconfigOutline({ statements }: ParsedKconfig): OutlineEntry[] {
  const top: OutlineEntry[] = [];
  const contents = new Map<KconfigStatement | undefined, OutlineEntry[]>([[undefined, top]]);
  for (const statement of statements) {
    if (statement.kind === "source" || statement.kind === "comment") continue;
    const children: OutlineEntry[] = [];
    contents.set(statement, children);
    const entry = { ...labelsOf(statement), at: wholeOf(statement), head: statement.at, children };
    contents.get(statement.context.block)?.push(entry);
  }
  return top.map(widened);
}

export function settingsOutline({ settings }: ParsedSettings): OutlineEntry[] {
  return settings
    .filter(({ form }) => form !== "mistyped")
    .map(({ text, at, nameAt }) => ({
      kind: "option",
      name: textOf(nameAt),
      detail: text,
      at,
      head: nameAt,
      children: [],
    }));
}
