import { keywordOf } from "../../../llgen/runtime/vocabulary.ts";
import { ONLY_IMAGE } from "../../../model/configuration.ts";
import { displayPath, lineAround, type SourceFile, type Span, textOf } from "../../../source/source-file.ts";
import { bold, code, commentsIn } from "../../editing.ts";
import type {
  Completion,
  Description,
  Document,
  InactiveSpan,
  Line,
  Offer,
  OutlineEntry,
  Paragraph,
  Token,
} from "../../editor.ts";
import { configuredDirectories } from "../evaluate/read-files.ts";
import { definitionsFile } from "../evaluate/tree-layout.ts";
import { explain } from "../explain.ts";
import type { LbConfiguration } from "../model/configuration.ts";
import { expectedAfter, type ParsedFile, parseFile, parserFor, SourceCache } from "../syntax/parse.ts";
import { type Context, type Dialect, headOf, type Statement } from "../syntax/statements.ts";
import { definitions, fileAt, fileKindOf, type LbCursor, optionAt, references } from "./navigation.ts";

const ENTRY_KINDS: Partial<Record<Statement["kind"], OutlineEntry["kind"]>> = {
  mainboard: "board",
  romimage: "image",
  part: "chip",
  device: "device",
  define: "option",
};

/** Images, chips and devices as they nest, and the definitions of an Options.lb. An `if` is looked through. */
export function outline(statements: readonly Statement[]): OutlineEntry[] {
  return statements.flatMap((statement) => {
    const children = "body" in statement ? outline(statement.body) : [];
    const kind = ENTRY_KINDS[statement.kind];
    if (kind === undefined) return children;
    const head = headOf(statement);
    const [keyword, ...rest] = textOf(head).replaceAll('"', " ").trim().split(/\s+/);
    const detail = statement.kind === "device" ? `device, ${statement.enabled ? "on" : "off"}` : keyword;
    return [{ kind, name: rest.join(" ") || "?", detail, at: statement.at, head, children }];
  });
}

const TYPES_OF_TOKENS: Record<string, Token["type"]> = {
  NAME: "variable",
  NUMBER: "number",
  ADDRESS: "number",
  '"."': "number",
  STRING: "string",
  PATH: "namespace",
  LINE: "macro",
};

/** They come from the real parser, since only it knows whether `18.0` is an address or `end` a name. */
export function tokens(parsed: ParsedFile): Token[] {
  const { file, parsedText } = parsed;
  const found: Token[] = [];
  let done = 0;
  parserFor(parsed)({ file, text: parsedText, edits: [] }, ({ kind, name, start, end }) => {
    if (kind !== "token") return;
    found.push(...commentsIn(file, parsedText, done, start));
    found.push({ type: TYPES_OF_TOKENS[name] ?? (keywordOf(name) ? "keyword" : "operator"), at: { file, start, end } });
    done = end;
  });
  // A repair may have added an `end`.
  return found.filter(({ at }) => at.start < file.text.length);
}

/** The branches of a file that are off in every image. */
function inactiveBranches(file: SourceFile, { history }: LbConfiguration, target: string): InactiveSpan[] {
  const live = new Set(history.acted.map(({ statement }) => statement.context));
  const branches = new Map<Context, Span>();
  for (const { statement } of history.skipped) {
    const { at, context } = statement;
    if (at.file.path !== file.path || live.has(context)) continue;
    const { start, end } = branches.get(context) ?? at;
    branches.set(context, { file: at.file, start, end: Math.max(end, at.end) });
  }
  return [...branches].map(([{ condition, holds }, at]) => ({
    at,
    message: `off in every image of ${target}: ${condition && textOf(condition.at)} is ${!holds}`,
  }));
}

function optionParagraphs(configuration: LbConfiguration, name: string): Paragraph[] {
  const explanation = explain(configuration, name, configuration.images);
  if (explanation.kind !== "option") return [];
  const list = explanation.images.map(({ image, type, text, assignments }): Line => {
    const winner = assignments.find(({ outcome }) => outcome === "won");
    const value = type === "none" ? "no value" : text === "" ? "empty" : code(text);
    const origin = winner ? [", set at ", code(`${displayPath(winner.file, configuration.tree)}:${winner.line}`)] : [];
    return [image === ONLY_IMAGE ? "" : `${image}: `, value, ...origin];
  });
  return [[bold(name)], [explanation.comment], { list }];
}

export function hover(cursor: LbCursor): Description | undefined {
  const { tree, configuration } = cursor;
  const named = fileAt(cursor);
  if (named) return { at: named.at, paragraphs: [[code(displayPath(named.file, tree?.top))]] };
  const name = optionAt(cursor)?.name;
  return configuration && name && { at: name, paragraphs: optionParagraphs(configuration, name.text) };
}

/** The definitions are read directly, as a new file or a target without its mainboard has no configuration yet. */
function options({ tree, configuration }: LbCursor): Offer[] {
  const parsed =
    tree && new SourceCache(tree.files, 0).parse(definitionsFile(tree.top), { dialect: "chip", kind: "definitions" });
  const defined = parsed?.ok
    ? parsed.value.statements.flatMap((one) =>
        one.kind === "define" ? [{ name: one.name.text, comment: one.properties.comment }] : [],
      )
    : [...(configuration?.history.definitions.values() ?? [])];
  return defined.map(({ name, comment }) => ({ kind: "option", text: name, detail: comment }));
}

function directories({ tree }: LbCursor, keyword: string): Offer[] {
  if (!tree || !/^(mainboard|chip|arch|cpu|northbridge|southbridge|superio)$/.test(keyword)) return [];
  const fits = (name: string): boolean =>
    keyword === "chip"
      ? name.includes("/") && !/^(mainboard|arch)\//.test(name)
      : keyword !== "arch" || !name.includes("/");
  const base = keyword === "chip" ? `${tree.top}/src` : `${tree.top}/src/${keyword}`;
  return configuredDirectories(tree.files, base)
    .filter(fits)
    .map((text) => ({ kind: "directory", text }));
}

/** Asks the grammar what can come here. */
export function completions(cursor: LbCursor): Completion[] {
  const { parsed, offset } = cursor;
  const { file, parsedText } = parsed;
  const lineStart = lineAround(file, offset).start;
  const typed = file.text.slice(lineStart, offset);
  if (typed.replace(/"(?:[^"\\]|\\.)*"/g, "").search(/["#]/) >= 0) return [];

  const before = (word: RegExp): { start: number; expected: readonly string[] } => {
    const start = offset - (word.exec(typed.slice(-200))?.[0].length ?? 0);
    const expected = expectedAfter(parsed, file.text.slice(0, start));
    // With an error further up, the earlier lines come from the repaired text.
    const repaired = parsedText.slice(0, lineStart) + file.text.slice(lineStart, start);
    return { start, expected: expected.length > 0 ? expected : expectedAfter(parsed, repaired) };
  };
  const asPath = before(/[-\w./]*$/);
  const { start, expected } = asPath.expected.includes("PATH") ? asPath : before(/[\w.]*$/);
  const keyword = /(\w+)\s+$/.exec(file.text.slice(Math.max(start - 200, 0), start))?.[1] ?? "";

  return [
    ...expected.flatMap((label) => keywordOf(label) ?? []).map((text): Offer => ({ kind: "keyword", text })),
    ...(expected.includes("NAME") && keyword !== "define" ? options(cursor) : []),
    ...(expected.includes("PATH") ? directories(cursor, keyword) : []),
  ].map((offer) => ({ ...offer, replaces: { file, start, end: offset } }));
}

export function documentOf(file: SourceFile, dialect: Dialect, tree: LbCursor["tree"]): Document<LbConfiguration> {
  const parsed = parseFile(file, { dialect, kind: fileKindOf(file.path, file.text, tree?.top) });
  return {
    file,
    isTarget: parsed.kind === "target",
    syntaxErrors: parsed.problems,
    warnings: () => [],
    concerns: () => true,
    outline: () => outline(parsed.statements),
    tokens: () => tokens(parsed),
    inactiveSpans: (configuration, target) => inactiveBranches(file, configuration, target),
    hover: (offset, configuration) => hover({ parsed, offset, tree, configuration }),
    definitions: (offset, configuration) => definitions({ parsed, offset, tree, configuration }),
    references: (offset, configuration, withOwn) => references({ parsed, offset, tree, configuration }, withOwn),
    completions: (offset, configuration) => completions({ parsed, offset, tree, configuration }),
  };
}

export const looseLbDocument = (file: SourceFile): Document => documentOf(file, "chip", undefined);
