import { keywordOf } from "../../../llgen/runtime/vocabulary.ts";
import { lineAround, type SourceFile } from "../../../source/source-file.ts";
import { wordBefore } from "../../editing.ts";
import type { Completion, Offer } from "../../editor.ts";
import { findSymbol, type Registry } from "../registry/registry.ts";
import { type KconfigSymbol, optionName } from "../registry/symbols.ts";
import type { ParsedKconfig } from "../syntax/parse-kconfig.ts";
import { NAME_CHARACTER } from "./mentions.ts";
import { repairedText, scan } from "./tokens.ts";

const TYPES = ["bool", "int", "hex", "string"];

const keyword = (text: string): Offer => ({ kind: "keyword", text });

function option({ type, prompts: [prompt] }: KconfigSymbol, text: string): Offer {
  return { kind: "option", text, detail: prompt ? `${type}: ${prompt.text}` : type };
}

/** Asks the grammar what can come here. In a comment, a string or help text, nothing can. */
export function kconfigCompletions(
  parsed: ParsedKconfig,
  offset: number,
  registry: Registry | undefined,
): Completion[] {
  const { file } = parsed;
  const replaces = wordBefore(file, offset, NAME_CHARACTER);
  const lineStart = lineAround(file, offset).start;
  const before = repairedText(parsed).slice(0, lineStart) + file.text.slice(lineStart, replaces.start);
  const { events, error } = scan(file, `${before}\0`);
  if (error?.offset !== before.length) return [];

  const { expected } = error;
  const previous = keywordOf(events.at(-1)?.name ?? "");
  const symbols = (expected.includes("WORD") && previous !== "choice" && registry?.symbols) || [];
  const fitting =
    previous === "select" || previous === "imply" ? symbols.filter(({ type }) => type === "bool") : symbols;
  return [
    ...expected.flatMap((label) => (label === "TYPE" ? TYPES : (keywordOf(label) ?? []))).map(keyword),
    ...(previous === "default" || previous === "def_bool" ? ["y", "n"].map(keyword) : []),
    ...fitting.map((symbol) => option(symbol, symbol.name)),
  ].map((offer) => ({ ...offer, replaces }));
}

/** A setting can reach only a symbol that has a prompt. */
export function settingsCompletions(file: SourceFile, offset: number, registry: Registry | undefined): Completion[] {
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
  return offers().map((offer) => ({ ...offer, replaces }));
}
