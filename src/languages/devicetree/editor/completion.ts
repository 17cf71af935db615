import { unrepaired } from "../../../llgen/recovery/repairs.ts";
import { ParseError } from "../../../llgen/runtime/index.ts";
import { keywordOf } from "../../../llgen/runtime/vocabulary.ts";
import { lineAround, textOf, type Word } from "../../../source/source-file.ts";
import { keyword, offered, wordBefore } from "../../editing.ts";
import type { Completion, Offer } from "../../editor.ts";
import { fieldUses, structAt, typesIn } from "../struct-fields.ts";
import type { Lexicon } from "../syntax/hints.ts";
import { parserFor } from "../syntax/parse.ts";
import type { ChipStatement } from "../syntax/statements.ts";
import { filesOf, type OpenDeviceTree } from "./mentions.ts";

/** What has been written before the cursor. */
interface Cursor {
  /** The word or string that the cursor is in, up to it and without its opening quote. */
  readonly typed: string;
  readonly isQuoted: boolean;
  /** The tokens before that, the last first. A string is without its quotes. */
  readonly previous: readonly string[];
  readonly expected: readonly string[];
  readonly chip: ChipStatement | undefined;
}

/** With the errors of earlier lines mended. */
function textBefore({ parsed }: OpenDeviceTree, offset: number): string {
  const lineStart = lineAround(parsed.file, offset).start;
  let text = parsed.file.text.slice(0, lineStart);
  for (const edit of parsed.repaired.edits.toReversed()) {
    if (edit.start >= text.length || edit.end > text.length) break;
    text = text.slice(0, edit.start) + edit.text + text.slice(edit.end);
  }
  return text + parsed.file.text.slice(lineStart, offset);
}

function cursorAfter(text: string, lexicon: Lexicon): Cursor | undefined {
  const pieces = [...text.matchAll(/#.*|""[^"]+""|"[^"]*"?|[^\s#"=|]+/g)];
  const last = pieces.at(-1);
  const current = last && last.index + last[0].length === text.length ? last[0] : "";
  if (/^#|^".*"$/s.test(current)) return undefined;
  const before = text.slice(0, text.length - current.length);
  const previous: string[] = [];
  const source = unrepaired({ path: "", text: before + lexicon.hints.noToken });
  const { value, failure } = parserFor(lexicon)(source, ({ kind, start, end }) => {
    if (kind === "token") previous.push(before.slice(start, end).replace(/^"(.*)"$/s, "$1"));
  });
  if (!(failure instanceof ParseError) || failure.offset <= before.length) return undefined;
  const chip = value.found.chips.findLast(({ at, whole }) => whole.end === at.end);
  const isQuoted = current.startsWith('"');
  const typed = current.slice(Number(isQuoted));
  return { typed, isQuoted, previous: previous.reverse(), expected: failure.expected, chip };
}

/** The fields that fit at the end of a key, or after a dot in a register's text. */
function members(opened: OpenDeviceTree, { chip, isQuoted }: Cursor, key: string, value?: string): Offer[] {
  const { parsed, structs } = opened;
  if (!structs || !chip) return [];
  // A letter stands for the name to come.
  const word = (text: string): Word => ({ file: parsed.file, start: 0, end: text.length, text });
  const ending = word(`${value ?? key}x`);
  const inKey = fieldUses(value === undefined ? ending : word(key), undefined);
  const use = (value === undefined ? inKey : fieldUses(word(key), ending).slice(inKey.length)).at(-1);
  const struct = use?.name.end === ending.end ? structAt(typesIn(structs, parsed, chip), use.within) : undefined;
  const needsQuotes = !isQuoted && /^\w*$/.test(key);
  return [...(struct?.members.values() ?? [])].map(({ name, declaration, comment }) => ({
    kind: "field",
    text: name.text,
    inserts: needsQuotes ? `"${name.text}"` : undefined,
    detail: declaration,
    documentation: comment.join("\n") || undefined,
  }));
}

function aliases(opened: OpenDeviceTree, offset: number, isRef: boolean): Offer[] {
  const files = filesOf(opened);
  const own = files.indexOf(opened.parsed);
  // `device ref` takes an alias from an earlier file, or from earlier in the first.
  const isUsable = (index: number, { end }: Word): boolean => !isRef || index < own || (index === 0 && end < offset);
  return files.flatMap(({ devices }, index) =>
    devices.flatMap(({ alias, place }): Offer | [] =>
      alias && place.kind === "address" && isUsable(index, alias)
        ? { kind: "device", text: alias.text, detail: place.address.text }
        : [],
    ),
  );
}

function probeNames(opened: OpenDeviceTree, field: string | undefined): Offer[] {
  const fields = filesOf(opened).flatMap((file) => file.fields);
  const named =
    field === undefined
      ? fields.filter(({ ranges }) => ranges.length > 0)
      : fields.flatMap(({ name, options }) => (name.text === field ? options : []));
  return named.map(({ name, at }) => ({ kind: "option", text: name.text, detail: textOf(at) }));
}

function names(opened: OpenDeviceTree, cursor: Cursor, offset: number, chips: () => readonly string[]): Offer[] {
  const [last = "", second, third] = cursor.previous;
  if (last === "chip") return chips().map((text) => ({ kind: "directory", text }));
  if (last === "ref" || last === "use") return aliases(opened, offset, second === "device");
  if (last === "probe" || last === "field") return probeNames(opened, undefined);
  if (second === "probe" && last !== "unprovisioned") return probeNames(opened, last);
  if (last === "register" || last === "as") return members(opened, cursor, cursor.typed);
  return last === "=" && third === "register" && second ? members(opened, cursor, second, cursor.typed) : [];
}

/** `chips` gives the paths of the tree's chips. */
export function completions(opened: OpenDeviceTree, offset: number, chips: () => readonly string[]): Completion[] {
  const { file, lexicon } = opened.parsed;
  const cursor = cursorAfter(textBefore(opened, offset), lexicon) ?? cursorAfter(file.text.slice(0, offset), lexicon);
  if (!cursor) return [];
  const keywords = cursor.isQuoted ? [] : cursor.expected.flatMap((label) => keywordOf(label) ?? []);
  // sconfig takes `ref` and `use` for one keyword, but coreboot writes `ref` only after `device`.
  const unusual = cursor.previous[0] === "device" ? "use" : "ref";
  const replaces = wordBefore(file, offset, cursor.previous[0] === "chip" ? /[-\w/.]/ : /\w/);
  const usual = keywords.filter((text) => lexicon.keywords.has(text) && text !== unusual);
  return offered([...usual.map(keyword), ...names(opened, cursor, offset, chips)], replaces);
}
