// Colours and completions, which both come from running the grammar over the text.
import { ParseError, type TraceEvent } from "../../../llgen/runtime/index.ts";
import { keywordOf } from "../../../llgen/runtime/vocabulary.ts";
import { lineAround, type SourceFile, textOf } from "../../../source/source-file.ts";
import { commentsIn, keyword, offered, wordBefore } from "../../editing.ts";
import type { Completion, Offer, Token } from "../../editor.ts";
import { findSymbol, type Registry } from "../registry/registry.ts";
import { type KconfigSymbol, optionName } from "../registry/symbols.ts";
import type { ParsedSettings } from "../settings/parse-settings.ts";
import { KCONFIG_HINTS } from "../syntax/hints.ts";
import { type ParsedKconfig, runParser } from "../syntax/parse.ts";
import { NAME_CHARACTER } from "./symbols.ts";

/** The file's text with any broken lines blanked out. */
const repairedText = ({ file, statements }: ParsedKconfig): string => statements[0]?.context.text ?? file.text;

/** The tokens of a text, as far as it parses. */
function scan(file: SourceFile, text: string): { events: TraceEvent[]; failure: unknown } {
  const events: TraceEvent[] = [];
  const { failure } = runParser({ file, text, edits: [] }, (event) => event.kind === "token" && events.push(event));
  return { events, failure };
}

const typeOfWord = (word: string): Token["type"] =>
  /^(-?\d+|0x[\da-f]+)$/i.test(word) ? "number" : word === "y" || word === "n" ? "keyword" : "variable";

function typeOf(label: string, text: string): Token["type"] {
  if (label === "WORD") return typeOfWord(text);
  if (label === "STRING") return "string";
  return label === "TYPE" || keywordOf(label) ? "keyword" : "operator";
}

/** Help text has none. */
export function kconfigTokens(parsed: ParsedKconfig): Token[] {
  const { file } = parsed;
  const text = repairedText(parsed);
  return scan(file, text)
    .events.flatMap(({ name, start, end }): Token[] => {
      if (name === "NEWLINE") return commentsIn(file, text, start, end);
      return [{ type: typeOf(name, text.slice(start, end)), at: { file, start, end } }];
    })
    .filter(({ at }) => at.start < file.text.length);
}

/** `is not set` looks like a comment but is none, and a typo in it makes it one. The colours tell them apart. */
export function settingsTokens(file: SourceFile, { settings }: ParsedSettings): Token[] {
  const lines = settings.filter(({ form }) => form !== "mistyped");
  const tokens = lines.flatMap(({ form, at, nameAt, valueAt }, index): Token[] => [
    ...commentsIn(file, file.text, lines[index - 1]?.at.end ?? 0, at.start),
    { type: "variable", at: nameAt },
    form === "unset"
      ? { type: "keyword", at: { ...at, start: nameAt.end } }
      : { type: form === "quoted" ? "string" : typeOfWord(textOf(valueAt)), at: valueAt },
  ]);
  return [...tokens, ...commentsIn(file, file.text, lines.at(-1)?.at.end ?? 0, file.text.length)];
}

function option({ type, prompts: [prompt] }: KconfigSymbol, text: string): Offer {
  return { kind: "option", text, detail: prompt ? `${type}: ${prompt.text}` : type };
}

/** Asks the grammar what can come here. In a comment, a string or help text, nothing can. */
export function kconfigCompletions(parsed: ParsedKconfig, offset: number, registry?: Registry): Completion[] {
  const { file } = parsed;
  const replaces = wordBefore(file, offset, NAME_CHARACTER);
  const lineStart = lineAround(file, offset).start;
  const before = repairedText(parsed).slice(0, lineStart) + file.text.slice(lineStart, replaces.start);
  const { events, failure } = scan(file, before + KCONFIG_HINTS.noToken);
  if (!(failure instanceof ParseError) || failure.offset !== before.length) return [];
  const { expected } = failure;
  const previous = keywordOf(events.at(-1)?.name ?? "");
  const symbols = (expected.includes("WORD") && previous !== "choice" && registry?.symbols) || [];
  const fitting =
    previous === "select" || previous === "imply" ? symbols.filter(({ type }) => type === "bool") : symbols;
  const keywords = expected.flatMap((label) => KCONFIG_HINTS.keywordsOf?.[label] ?? keywordOf(label) ?? []);
  if (previous === "default" || previous === "def_bool") keywords.push("y", "n");
  return offered([...keywords.map(keyword), ...fitting.map((symbol) => option(symbol, symbol.name))], replaces);
}

/** A setting can reach only a symbol that has a prompt. */
export function settingsCompletions(file: SourceFile, offset: number, registry?: Registry): Completion[] {
  if (!registry) return [];
  const replaces = wordBefore(file, offset, NAME_CHARACTER);
  const before = file.text.slice(lineAround(file, offset).start, replaces.start);
  const settable = registry.symbols.filter(({ prompts }) => prompts.length > 0);
  const isBool = (name: string): boolean => findSymbol(registry, name)?.type === "bool";
  const offers = (): Offer[] => {
    if (before === "" || (before === "# " && /^C[A-Z_\d]*$/.test(replaces.text)))
      return settable.map((symbol) => option(symbol, optionName(symbol)));
    if (before.endsWith("=")) return isBool(before.slice(0, -1)) ? ["y", "n"].map(keyword) : [];
    return /^# CONFIG_[-\w]+ $/.test(before) ? [keyword("is not set")] : [];
  };
  return offered(offers(), replaces);
}
