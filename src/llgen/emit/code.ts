// Lines of generated code, and the names in them.

import { transform } from "sucrase";
import type { Span } from "../../source/source-file.ts";
import type { Analysis } from "../analysis.ts";
import { allClauses, clausesIn, type GrammarNode, type GrammarRule, parametersOf, type Written } from "../grammar.ts";
import { isFork } from "../lookahead.ts";

/** A line of output. One that the grammar's author wrote knows where from. */
export interface CodeLine {
  readonly text: string;
  readonly from?: Span;
  /** Inside a template literal, white space is content. */
  readonly verbatim?: boolean;
}

export function lines(...texts: string[]): CodeLine[] {
  return texts.map((text) => ({ text }));
}

export function indented(body: readonly CodeLine[]): CodeLine[] {
  return body.map((line) => (line.verbatim || line.text === "" ? line : { ...line, text: `  ${line.text}` }));
}

export function block(opening: string, body: readonly CodeLine[], closing = "}"): CodeLine[] {
  return [{ text: opening }, ...indented(body), { text: closing }];
}

/** Code from around the grammar, as it is. */
export function copiedLines(code: Written | undefined): CodeLine[] {
  return code?.text ? [...code.text.split("\n").map((text) => ({ text, from: code })), { text: "" }] : [];
}

/** An action as statements, moved to the left margin. */
export function actionLines(action: Written): CodeLine[] {
  const code = action.text.trim();
  if (code === "") return [];
  const [first = "", ...rest] = (code.endsWith(";") ? code : `${code};`).split("\n");
  const verbatim = code.includes("`");
  const margins = rest.filter((text) => text.trim() !== "").map((text) => text.search(/\S/));
  const margin = verbatim ? 0 : margins.reduce((a, b) => Math.min(a, b), Infinity);
  return [{ text: first, from: action }, ...rest.map((text) => ({ text: text.slice(margin), from: action, verbatim }))];
}

/** Text that cannot end a comment of either kind. */
export function commentText(text: string): string {
  return text.replace(/[\n\r\u2028\u2029]/g, " ").replaceAll("*/", "*\\/");
}

export function joinLines(code: readonly CodeLine[]): string {
  return `${code
    .map(({ text }) => text)
    .join("\n")
    .trimEnd()}\n`;
}

export type ModuleFormat = "module" | "commonjs";

/** TypeScript without its types. Every line keeps its number. Throws for a syntax error. */
export function toJavaScript(code: string, format: ModuleFormat): string {
  return transform(code, {
    transforms: format === "module" ? ["typescript"] : ["typescript", "imports"],
    disableESTransforms: true,
  }).code;
}

/** The type of what the grammar leaves untyped. The generated file declares it. */
export const UNTYPED = "$Untyped";

const RESERVED_WORDS = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof undefined var void while with yield`.split(/\s+/),
);

export const isReservedWord = (name: string): boolean => RESERVED_WORDS.has(name);

/** Generated names hold a `$`, which no name in a grammar can. */
export const functionName = (rule: string): string => `parse$${rule}`;

export interface Naming {
  /** A grammar without actions builds a parse tree. */
  readonly buildsTree: boolean;
  readonly decisionOf: ReadonlyMap<GrammarNode, string>;
  resultType(rule: GrammarRule): string;
  /** The declarations of a rule's attributes. */
  parameters(rule: GrammarRule): string[];
  /** The type of a terminal's value. */
  valueType(terminal: number): string;
}

export function nameThings({ grammar, terminals }: Analysis): Naming {
  const buildsTree = !allClauses(grammar).some(({ kind }) => kind === "action");
  const readsObjects = terminals.some(({ pattern }) => pattern === undefined);
  const returnsValue = ({ body }: GrammarRule): boolean =>
    clausesIn(body).some((clause) => clause.kind === "action" && /\breturn\b/.test(clause.text));
  const decisions = grammar.rules.flatMap(({ name, body }) =>
    clausesIn(body)
      .filter(isFork)
      .map((fork, index): [GrammarNode, string] => [fork, `${name.text}$${index + 1}`]),
  );
  return {
    buildsTree,
    decisionOf: new Map(decisions),
    resultType: (rule) => (buildsTree ? "unknown" : (rule.type ?? (returnsValue(rule) ? UNTYPED : "void"))),
    parameters: (rule) => parametersOf(rule.attributes).map(({ name, type }) => `${name}: ${type ?? UNTYPED}`),
    valueType: (terminal) => terminals[terminal]?.type ?? (readsObjects ? UNTYPED : "string"),
  };
}
