import type { Analysis } from "../analyze.ts";
import { type GrammarNode, hasOption } from "../grammar.ts";
import { branchesOf, isFork, membersOf } from "../lookahead.ts";
import type { TerminalSymbol } from "../symbols.ts";
import { block, type CodeLine, lines } from "./code.ts";
import type { Naming } from "./names.ts";

const list = (items: readonly (string | number)[]): string => `[${items.join(", ")}]`;

function terminalSpec({ name, label, pattern, ignored }: TerminalSymbol): string {
  const fields = [`name: ${JSON.stringify(name)}`, `label: ${JSON.stringify(label)}`];
  if (pattern?.literal !== undefined) fields.push(`literal: ${JSON.stringify(pattern.literal)}`);
  else if (pattern) fields.push(`pattern: /${pattern.source}/${pattern.flags}`);
  if (pattern?.literal === undefined && pattern?.starts) fields.push(`starts: /${pattern.starts}/`);
  if (ignored) fields.push("ignored: true");
  return `{ ${fields.join(", ")} }`;
}

export function vocabularyTable({ grammar, terminals }: Analysis): CodeLine[] {
  const options = [
    ...(hasOption(grammar, "context-insensitive-scanner") ? ["contextInsensitive: true"] : []),
    ...(hasOption(grammar, "whole-words") ? ["wholeWords: true"] : []),
  ];
  const specs = terminals.map((terminal, id) => `/* ${id} */ ${terminalSpec(terminal)},`);
  const closing = options.length > 0 ? `], { ${options.join(", ")} });` : "]);";
  return [...block("const $vocabulary = new $Vocabulary([", lines(...specs), closing), { text: "" }];
}

export function decisionTable({ lookahead, conflicted }: Analysis, { decisionOf }: Naming): CodeLine[] {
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
  return lines(
    "// Each fork: what its alternatives start with, which can be empty, and what follows then.",
    ...declarations,
    "",
  );
}

/** The rules as data, for the planner. An LL(1) grammar needs none. */
export function outlineTable({ grammar, terminalOf }: Analysis, { decisionOf }: Naming): CodeLine[] {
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
