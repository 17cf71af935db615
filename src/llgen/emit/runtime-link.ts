import type { Grammar } from "../grammar.ts";
import { type CodeLine, lines } from "./code.ts";

/** Where the generated code finds the runtime: in a module, or in source text to copy in. */
export type RuntimeLink = { readonly module: string } | { readonly core: string; readonly planner: string };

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
export function runtimeLines(link: RuntimeLink, grammar: Grammar, parser: readonly CodeLine[]): CodeLine[] {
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
