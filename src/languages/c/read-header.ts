// The types that one C header defines, with the comments on their members. No macro is expanded.
import type { Node, Parser } from "web-tree-sitter";
import { type CType, type Member, SCALAR, type TypeDefinition, UNREADABLE } from "../../registers/struct-types.ts";
import type { SourceFile, Word } from "../../source/source-file.ts";

/** coreboot's macros for qualifiers and attributes. They change no member's name, but a C parser stumbles on them. */
const QUALIFIER_MACROS = /\b(?:DEVTREE_CONST|ROMSTAGE_CONST|__packed|__aligned\(\w+\))(?!\w)/g;
const STRUCTS = ["struct_specifier", "union_specifier"];
/** What may stand among members and add none. */
const INERT = new Set(["comment", "preproc_def", "preproc_function_def"]);
const BRANCHES = ["preproc_if", "preproc_ifdef", "preproc_elif", "preproc_elifdef", "preproc_else"];
const DEEPEST_NESTING = 50;

function wordOf(file: SourceFile, { startIndex, endIndex, text }: Node): Word {
  return { file, start: startIndex, end: endIndex, text };
}
const tagOf = (specifier: Node, name: Node): string => `${specifier.firstChild?.text} ${name.text}`;

const isComment = (node: Node | null): node is Node => node?.type === "comment";
const sharesLine = (earlier: Node | null, later: Node): boolean => earlier?.endPosition.row === later.startPosition.row;

/** The comments right above a member, but not one that ends the line of the member before. */
function commentsAbove(member: Node): Node[] {
  const comments: Node[] = [];
  for (let below = member, node = member.previousSibling; isComment(node); below = node, node = node.previousSibling) {
    if (below.startPosition.row - node.endPosition.row > 1 || sharesLine(node.previousSibling, node)) break;
    comments.unshift(node);
  }
  return comments;
}

function withoutMarks(comment: string): string {
  return comment.replace(/^\/(\*+|\/+)[<!]?|\*+\/$/g, "").replace(/^[ \t]*\*+(?=\s|$)/gm, "");
}

/** What the comments above and beside a member say, in paragraphs. Each line of a table of values is one. */
function commentOf(member: Node): string[] {
  const next = member.nextSibling;
  const beside = isComment(next) && sharesLine(member, next) ? [next] : [];
  return [commentsAbove(member), beside]
    .map((comments) => comments.map(({ text }) => withoutMarks(text)).join("\n"))
    .flatMap((text) => text.split(/\n\s*\n|\n(?=[ \t]*(?:[-*@]|\w+ ?[:=-] ))/))
    .map((paragraph) => paragraph.trim().replace(/\s+/g, " "))
    .filter(Boolean);
}

/** Reads a declarator from the outside in, as C does. */
function declared(declarator: Node, base: CType): { name: Node; type: CType } {
  let [name, type] = [declarator, base];
  while (name.type.endsWith("_declarator")) {
    if (name.type === "array_declarator") type = { kind: "array", element: type };
    else if (name.type === "pointer_declarator" || name.type === "function_declarator") type = SCALAR;
    const inner = name.childForFieldName("declarator") ?? name.firstNamedChild;
    if (!inner) break;
    name = inner;
  }
  return { name, type };
}

function typeOf(file: SourceFile, specifier: Node | null, depth: number): CType {
  if (!specifier || specifier.type === "macro_type_specifier") return UNREADABLE;
  if (specifier.type === "type_identifier") return { kind: "named", name: specifier.text };
  if (!STRUCTS.includes(specifier.type)) return SCALAR;
  const [name, body] = [specifier.childForFieldName("name"), specifier.childForFieldName("body")];
  if (body) return structOf(file, body, depth + 1);
  return name ? { kind: "named", name: tagOf(specifier, name) } : UNREADABLE;
}

function declarationText(file: SourceFile, field: Node, specifier: Node | null, declarator: Node): string {
  const end = specifier?.childForFieldName("body")?.startIndex;
  const type = file.text.slice(field.startIndex, end ?? specifier?.endIndex);
  return `${type}${end === undefined ? "" : " {…}"} ${declarator.text}`.replace(/\s+/g, " ");
}

/** Undefined where a macro or a syntax error may hide members. */
function membersOf(file: SourceFile, field: Node, depth: number): Member[] | undefined {
  if (INERT.has(field.type)) return [];
  if (BRANCHES.includes(field.type)) return allMembers(file, inBranch(field), depth + 1);
  if (field.type !== "field_declaration") return undefined;
  const specifier = field.childForFieldName("type");
  const base = typeOf(file, specifier, depth);
  const declarators = field.childrenForFieldName("declarator");
  if (declarators.length === 0) return base.kind === "struct" ? [...base.members.values()] : undefined;
  if (specifier?.type === "macro_type_specifier") return undefined;
  const comment = commentOf(field);
  const members: Member[] = [];
  for (const declarator of declarators) {
    const { name, type } = declared(declarator, base);
    // A bit-field with no name is padding.
    if (name.isMissing && declarator.nextNamedSibling?.type === "bitfield_clause") continue;
    if (declarator.hasError || name.type !== "field_identifier") return undefined;
    // `FIELD(name);` reads as a declarator in parentheses, and `int FIELD(name);` as a function.
    if (/^[^*]*\(/.test(declarator.text.replace(/\(\s*\*.*|\[.*/s, ""))) return undefined;
    const declaration = declarationText(file, field, specifier, declarator);
    members.push({ name: wordOf(file, name), type, declaration, comment });
  }
  return field.children.some(({ isError }) => isError) || field.lastChild?.isMissing ? undefined : members;
}

function inBranch(branch: Node): Node[] {
  const test = branch.childForFieldName("condition") ?? branch.childForFieldName("name");
  return branch.namedChildren.filter(({ id }) => id !== test?.id);
}

function allMembers(file: SourceFile, fields: readonly Node[], depth: number): Member[] | undefined {
  if (depth > DEEPEST_NESTING) return undefined;
  const lists = fields.map((field) => membersOf(file, field, depth));
  return lists.every((list) => list !== undefined) ? lists.flat() : undefined;
}

function structOf(file: SourceFile, body: Node, depth: number): CType {
  const all = body.lastChild?.isMissing ? undefined : allMembers(file, body.namedChildren, depth);
  if (!all) return UNREADABLE;
  const members = new Map<string, Member>();
  for (const member of all) {
    // Two branches may give one name different types.
    const first = members.get(member.name.text);
    members.set(member.name.text, first ? { ...first, type: UNREADABLE } : member);
  }
  return { kind: "struct", members };
}

function definitionsIn(file: SourceFile, node: Node): TypeDefinition[] {
  if (node.type !== "type_definition") {
    const name = node.childForFieldName("body") && node.childForFieldName("name");
    return name ? [{ name: tagOf(node, name), at: wordOf(file, name), type: typeOf(file, node, 0) }] : [];
  }
  const base = typeOf(file, node.childForFieldName("type"), 0);
  return node.childrenForFieldName("declarator").map((declarator) => {
    const { name, type } = declared(declarator, base);
    return { name: name.text, at: wordOf(file, name), type };
  });
}

/** Includes the definitions in every branch of an `#if`. */
export function readHeader(parser: Parser, file: SourceFile): TypeDefinition[] {
  const tree = parser.parse(file.text.replace(QUALIFIER_MACROS, (macro) => " ".repeat(macro.length)));
  try {
    const nodes = tree?.rootNode.descendantsOfType([...STRUCTS, "type_definition"]) ?? [];
    return nodes.flatMap((node) => definitionsIn(file, node));
  } finally {
    // It lives in WebAssembly's memory.
    tree?.delete();
  }
}
