// A parser's module: its tables, its runtime and its entry points.

import path from "node:path";
import vm from "node:vm";
import type { Word } from "../../source/source-file.ts";
import type { Analysis } from "../analysis.ts";
import { attributeNames, type Grammar, type GrammarNode, type GrammarRule, hasOption } from "../grammar.ts";
import { branchesOf, isFork, membersOf } from "../lookahead.ts";
import type { TerminalSymbol } from "../symbols.ts";
import { block, type CodeLine, commentText, isReservedWord, joinLines, lines } from "./code.ts";
import { callOf, type Naming, nameThings, ruleFunction, UNTYPED } from "./rule-function.ts";

const list = (items: readonly (string | number)[]): string => `[${items.join(", ")}]`;

function terminalSpec({ name, label, pattern, ignored }: TerminalSymbol): string {
  const fields = [`name: ${JSON.stringify(name)}`, `label: ${JSON.stringify(label)}`];
  if (pattern?.literal !== undefined) fields.push(`literal: ${JSON.stringify(pattern.literal)}`);
  else if (pattern) fields.push(`pattern: /${pattern.source}/${pattern.flags}`);
  if (pattern?.literal === undefined && pattern?.starts) fields.push(`starts: /${pattern.starts}/`);
  if (ignored) fields.push("ignored: true");
  return `{ ${fields.join(", ")} }`;
}

function vocabularyTable({ grammar, terminals }: Analysis): CodeLine[] {
  const options = [
    ...(hasOption(grammar, "context-insensitive-scanner") ? ["contextInsensitive: true"] : []),
    ...(hasOption(grammar, "whole-words") ? ["wholeWords: true"] : []),
  ];
  const specs = terminals.map((terminal, id) => `/* ${id} */ ${terminalSpec(terminal)},`);
  const closing = options.length > 0 ? `], { ${options.join(", ")} });` : "]);";
  return [...block("const $vocabulary = new $Vocabulary([", lines(...specs), closing), { text: "" }];
}

function decisionTable({ lookahead, conflicted }: Analysis, { decisionOf }: Naming): CodeLine[] {
  const declarations = [...decisionOf].flatMap(([fork, name]) => {
    if (!isFork(fork)) return [];
    const branches = branchesOf(fork, lookahead);
    const empty = branches.flatMap(({ nullable }, index) => (nullable ? [index] : []));
    const follow = empty.length > 0 ? membersOf(lookahead.follow(fork)) : [];
    const fields = [list(branches.map(({ first }) => list(membersOf(first))))];
    if (empty.length > 0 || conflicted.has(fork)) fields.push(list(empty), list(follow));
    if (conflicted.has(fork)) fields.push("true");
    return [`const ${name} = $decision(${fields.join(", ")});`];
  });
  if (declarations.length === 0) return [];
  const title = "// Each fork: what its alternatives start with, which can be empty, and what follows then.";
  return lines(title, ...declarations, "");
}

/** The rules as data, for the planner. An LL(1) grammar needs none. */
function outlineTable({ grammar, terminalOf }: Analysis, { decisionOf }: Naming): CodeLine[] {
  function outline(clause: GrammarNode): string {
    const terminal = terminalOf.get(clause);
    if (terminal !== undefined) return String(terminal);
    const decide = `decide: ${decisionOf.get(clause)}`;
    switch (clause.kind) {
      case "pattern":
      case "reference":
        return JSON.stringify(clause.text);
      case "action":
        return "[]";
      case "sequence":
        return list(clause.items.filter(({ kind }) => kind !== "action").map(outline));
      case "choice":
        return `{ ${decide}, between: ${list(clause.alternatives.map(outline))} }`;
      case "optional":
        return `{ ${decide}, between: [${outline(clause.body)}, []] }`;
      default:
        return `{ ${decide}, repeat: ${outline(clause.body)}, atLeastOnce: ${clause.kind === "one-or-more"} }`;
    }
  }
  const entries = grammar.rules.map(({ name, body }) => `["${name.text}", ${outline(body)}],`);
  return [...block("const $outline = new Map<string, $Outline>([", lines(...entries), "]);"), { text: "" }];
}

/** Where the generated code finds the runtime: in a module, or in source text to copy in. */
type RuntimeLink = { readonly module: string } | { readonly core: string; readonly planner: string };

const VALUES = ["decision", "openScanner", "planParse", "Vocabulary"];
const TYPES = ["Outline", "ParseOptions", "ParserInput", "RuleNode", "Scanner", "TreeBuilder"];

/** What a module that stands alone offers beside its parser. */
const EXPORTED_TYPES = ["ParseOptions", "RuleNode", "TokenNode", "TraceEvent", "TreeBuilder"];

/** The runtime shares a scope with the grammar's code, so each name that it declares gets a `$`. */
function withMarkedNames(source: string): string {
  const unexported = source.replace(/^export /gm, "");
  const names = unexported.match(/(?<=^(?:const|function|(?:abstract )?class|interface|type) )\w+/gm) ?? [];
  const commentStringOrName = new RegExp(`/\\*[^]*?\\*/|// .*|"\\w+"|\\b(${names.join("|")})\\b`, "g");
  return unexported.replace(commentStringOrName, (text, name) => (name ? `$${name}` : text));
}

function exportLine({ name: parser, prologue, epilogue }: Grammar): string {
  const ownCode = `${prologue?.text}\n${epilogue?.text}\nexport const ${parser.text}`;
  const isFree = (name: string): boolean => !new RegExp(`\\bexport ([a-z]+ )+${name}\\b`).test(ownCode);
  const names = [
    ...["ParseError"].filter(isFree).map((name) => `$${name} as ${name}`),
    ...EXPORTED_TYPES.filter(isFree).map((name) => `type $${name} as ${name}`),
  ];
  return `export { ${names.join(", ")} };`;
}

/** What `parser`, the rest of the generated code, needs of the runtime. */
function runtimeLines(link: RuntimeLink, grammar: Grammar, parser: readonly CodeLine[]): CodeLine[] {
  const used = new Set(parser.flatMap(({ text }) => text.match(/(?<=\$)\w+/g) ?? []));
  if ("core" in link) {
    const source = withMarkedNames(used.has("planParse") ? `${link.core}\n${link.planner}` : link.core);
    const ending = [exportLine(grammar), "", "// ---- The parser ----", ""];
    return lines("// ---- The llgen runtime ----", "", ...source.split("\n"), ...ending);
  }
  const names = [...VALUES, ...TYPES]
    .filter((name) => used.has(name))
    .map((name) => `${TYPES.includes(name) ? "type " : ""}${name} as $${name}`);
  return lines(`import { ${names.join(", ")} } from ${JSON.stringify(link.module)};`, "");
}

function entryPoint(rule: GrammarRule, backtracks: boolean, naming: Naming): CodeLine[] {
  const name = rule.name.text;
  const options = naming.buildsTree ? "$ParseOptions & { builder?: $TreeBuilder<$Node> }" : "$ParseOptions";
  const parameters = ["$input: $ParserInput", ...naming.parameters(rule), `$options: ${options} = {}`].join(", ");
  const call = callOf(name, ["$", ...attributeNames(rule)]);
  const run = `$.run(() => ${backtracks ? `($planParse($, $outline, "${name}"), ${call})` : call})`;
  const [signature, result] = naming.buildsTree
    ? [`${name}<$Node = $RuleNode>(${parameters}): $Node`, `${run} as $Node`]
    : [`${name}(${parameters}): ${naming.resultType(rule)}`, run];
  const body = lines("const $ = $openScanner($vocabulary, $input, $options);", `return ${result};`);
  return block(`${signature} {`, body, "},");
}

function parserObject(name: string, methods: readonly CodeLine[]): CodeLine[] {
  // A constant called JSON or Map would hide the one that the runtime uses.
  const isTaken = isReservedWord(name) || name in vm.runInNewContext("globalThis");
  if (!isTaken) return block(`export const ${name} = {`, methods, "};");
  return [...block("const $parser = {", methods, "};"), { text: `export { $parser as ${name} };` }];
}

/** Code from around the grammar, as it is. */
function copiedLines(code: Word | undefined): CodeLine[] {
  return code?.text ? [...code.text.split("\n").map((text) => ({ text, from: code })), { text: "" }] : [];
}

export function parserLines(analysis: Analysis, link: RuntimeLink): CodeLine[] {
  const { grammar } = analysis;
  const naming = nameThings(analysis);
  const backtracks = analysis.conflicted.size > 0;
  const functions = grammar.rules.flatMap((rule) => ruleFunction(rule, analysis, naming));
  const methods = grammar.rules.flatMap((rule) => entryPoint(rule, backtracks, naming));
  const isUntyped = functions.some(({ text }) => text.includes(UNTYPED));
  const parser = [
    ...(isUntyped ? lines("/** What the grammar gives no type. */", `type ${UNTYPED} = any;`, "") : []),
    ...vocabularyTable(analysis),
    ...decisionTable(analysis, naming),
    ...(backtracks ? outlineTable(analysis, naming) : []),
    ...functions,
    { text: "/** Each method parses a whole input with the rule of its name, or throws a ParseError. */" },
    ...parserObject(grammar.name.text, methods),
    { text: "" },
  ];
  return [
    ...lines(`// Generated by llgen from ${commentText(path.basename(grammar.name.file.path))}. Do not edit.`, ""),
    ...runtimeLines(link, grammar, parser),
    ...copiedLines(grammar.prologue),
    ...parser,
    ...copiedLines(grammar.epilogue),
  ];
}

/** The parser as a TypeScript module. */
export function emitParser(analysis: Analysis, link: RuntimeLink): string {
  return joinLines(parserLines(analysis, link));
}
