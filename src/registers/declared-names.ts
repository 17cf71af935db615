// What a chip's headers say of the names in its registers: macros, enum constants, and members of structs and unions.
// It goes by name alone and takes every branch of an `#if`, so an answer holds only if all definitions agree. The
// editor's C parser would know more, but it loads asynchronously and takes longer than most comparisons.

import { append, getOrSet } from "../source/maps.ts";

/** An enum constant counts as one. Its body is "?" if its value cannot be told. */
interface Macro {
  readonly parameters: string | undefined;
  readonly body: string;
  /** For an enum constant, the one that it counts on from. */
  readonly follows?: string | undefined;
}

interface Member {
  /** The last word of its type, "enum" for any enum, or "*" for a pointer. */
  readonly type: string;
  readonly dimensions: number;
}

/** The names in each alternative of a union. An anonymous struct is one alternative. */
type Union = readonly (readonly string[])[];

export interface HeaderScan {
  readonly macros: Map<string, Macro[]>;
  readonly members: Map<string, Member[]>;
  /** By the names within them. */
  readonly unions: Map<string, Union[]>;
  readonly enumTypedefs: Set<string>;
}

export const STRING_OR_COMMENT = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)'|\/\*[\s\S]*?\*\/|\/\/.*/g;
const DIRECTIVE = /^[ \t]*#[ \t]*(?:define[ \t]+(\w+)(?:\(([^)\n]*)\))?)?(.*)/gm;
const ATTRIBUTE = /\b(?:__packed\b|(?:__attribute__|__aligned)\s*\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\))/g;
const SCALAR_TYPE = /^(\*|enum|bool|_Bool|char|short|int|long|(un)?signed|size_t|u?int(\d+|ptr)_t|[us](8|16|32|64))$/;
const NAME = /\b[A-Za-z_]\w*/g;
const DEEPEST_NESTING = 50;
const LONGEST_EXPANSION = 2000;

/** What stands outside all brackets. */
function outermost(text: string): string {
  let depth = 0;
  return text.replace(/[([{]|[)\]}]|[^()[\]{}]+/g, (part) => {
    if ("([{".includes(part)) return depth++ === 0 ? part : "";
    if (")]}".includes(part)) depth--;
    return depth > 0 ? "" : part;
  });
}

function scanEnum(body: string, { macros }: HeaderScan): void {
  let [base, offset] = ["0", 0];
  let follows: string | undefined;
  for (const item of body.split(",")) {
    const [, directive, name, value] = /^\s*(#[\s#]*)?(\w+)\s*(?:=([^#]*))?$/.exec(item) ?? [];
    if (value !== undefined) [base, offset, follows] = [value, 0, undefined];
    else if (name === undefined || directive) base = "?";
    const constant = name ?? /\w+/.exec(item)?.[0];
    if (constant) append(macros, constant, { parameters: undefined, body: `((${base}) + ${offset++})`, follows });
    follows = constant;
  }
}

/** Gives the names that a declaration adds to its struct. `@3` stands for a body with the names `bodies[3]`. */
function scanMembers(declaration: string, bodies: readonly string[][], { members }: HeaderScan): string[] {
  const anonymous = /^[\s#]*@(\d+)\s*$/.exec(declaration);
  if (anonymous) return bodies[Number(anonymous[1])] ?? [];
  let type: string | undefined;
  return outermost(declaration.replace(/\(\s*(\*\s*\w+)\s*\)/, "$1"))
    .split(",")
    .flatMap((declarator) => {
      const words = declarator.replace(/:.*/s, "").match(/@?\w+/g) ?? [];
      const name = words.pop();
      type ??= words.find((word) => /^(enum|struct|union)$/.test(word)) ?? words.at(-1) ?? "";
      if (name === undefined) return [];
      const dimensions = declarator.split("[").length - 1;
      append(members, name, { type: declarator.includes("*") ? "*" : type, dimensions });
      return [name];
    });
}

export function scanHeader(header: string): HeaderScan {
  const scan: HeaderScan = { macros: new Map(), members: new Map(), unions: new Map(), enumTypedefs: new Set() };
  // A fallback under #ifndef gives way to a definition that may be out of sight, as in config.h.
  const tested = new Set(header.match(/(?<=(?:#[ \t]*ifn?def|\bdefined)[ \t(]+)\w+/g));
  let text = header
    .replaceAll("\\\n", "")
    .replace(STRING_OR_COMMENT, (found) => (found.startsWith("/") ? " " : '""'))
    .replace(DIRECTIVE, (_, name: string | undefined, parameters: string | undefined, body: string) => {
      if (name === undefined) return "#";
      append(scan.macros, name, { parameters, body: body.trim() });
      if (tested.has(name)) append(scan.macros, name, { parameters, body: "?" });
      return "";
    })
    .replace(ATTRIBUTE, " ")
    .replace(/\benum\b[\w\s:]*\{([^{}]*)\}/g, (_, body: string) => {
      scanEnum(body, scan);
      return "enum ";
    });
  for (const [, name = ""] of text.matchAll(/\btypedef\s+enum\s+(?:\w+\s+)?(\w+)\s*;/g)) scan.enumTypedefs.add(name);
  const bodies: string[][] = [];
  // From the innermost bodies outwards.
  for (let depth = 0, count = -1; depth < DEEPEST_NESTING && bodies.length > count; depth++) {
    count = bodies.length;
    text = text.replace(/\b(struct|union)\b[\w\s]*\{([^{}]*)\}/g, (_, keyword: string, body: string) => {
      const parts = body.split(";").map((declaration) => scanMembers(declaration, bodies, scan));
      if (keyword === "union") for (const name of parts.flat()) append(scan.unions, name, parts);
      return ` @${bodies.push(parts.flat()) - 1} `;
    });
  }
  return scan;
}

/** The value of small numbers that are added and subtracted, with parentheses. */
function sumOf(text: string): number | undefined {
  const tokens = text.match(/\w+|\S/g) ?? [];
  const signs = [1];
  let [sum, sign, wantsOperand] = [0, 1, true];
  for (const token of tokens) {
    const outer = signs.at(-1) ?? Number.NaN;
    if (token === "+" || token === "-") [sign, wantsOperand] = [token === "-" ? -sign : sign, true];
    else if (token === ")" && !wantsOperand) signs.pop();
    else if (token === "(" && wantsOperand) {
      signs.push(outer * sign);
      sign = 1;
    } else if (wantsOperand && /^(0|[1-9]\d{0,7}|0x[\da-f]{1,6})[ul]*$/i.test(token))
      [sum, sign, wantsOperand] = [sum + outer * sign * Number(token.replace(/[ul]+$/i, "")), 1, false];
    else return undefined;
  }
  return wantsOperand || !(sum >= 0) ? undefined : sum;
}

/** What a name may expand to. */
interface Expansion {
  readonly isDefined: boolean;
  /** One list in braces. */
  readonly isList: boolean;
  readonly isString: boolean;
  /** Several elements, or one with a designator. */
  readonly setsOthers: boolean;
  /** It uses `##` or `#`, for which 0x10 is not 16. */
  readonly pastes: boolean;
  /** It uses `#`, for which even spaces count. */
  readonly quotes: boolean;
}

/** The names in one chip's headers. */
export class DeclaredNames {
  private readonly scans: readonly HeaderScan[];
  private readonly macros = new Map<string, readonly Macro[]>();
  private readonly expansions = new Map<string, Expansion>();
  private readonly indexes = new Map<string, number | undefined>();
  private readonly dimensions = new Map<string, number | undefined>();
  private readonly alternatives = new Map<string, readonly string[]>();

  constructor(scans: readonly HeaderScan[]) {
    this.scans = scans;
  }

  expansionOf(name: string): Expansion {
    return getOrSet(this.expansions, name, () => {
      const bodies = this.bodiesFrom(name, (body) => body);
      const outer = this.bodiesFrom(name, outermost);
      const isList = (body: string): boolean =>
        body === "{}" || this.macrosOf(/^(\w+)\s*(\(\))?$/.exec(body)?.[1] ?? "").length > 0;
      return {
        isDefined: bodies.length > 0,
        isList: outer.includes("{}") && outer.every(isList),
        isString: outer.some((body) => body.startsWith('"')),
        setsOthers: outer.some((body) => /,|__VA_ARGS__|(?<![=!<>])=(?!=)/.test(body)),
        pastes: bodies.some((body) => body.includes("#")),
        quotes: bodies.some((body) => /(?<!#)#(?!#)/.test(body)),
      };
    });
  }

  /** The value of an index such as `PCH_RP(3)`, if it can be told. */
  indexOf(index: string): number | undefined {
    return getOrSet(this.indexes, index, () => {
      let [text, before] = [index, ""];
      for (let depth = 0; depth < DEEPEST_NESTING && text !== before && text.length < LONGEST_EXPANSION; depth++) {
        before = text;
        text = text.replace(/\b([A-Za-z_]\w*)(?:\s*\(([^(),]*)\))?/g, (_, name: string, argument?: string) => {
          const [macro, ...others] = this.macrosOf(name);
          const isPlain =
            macro && others.every(({ body, parameters }) => body === macro.body && parameters === macro.parameters);
          if (!isPlain || !this.isCounted(macro) || (macro.parameters === undefined) !== (argument === undefined))
            return "?";
          return macro.body.replace(NAME, (word) => (word === macro.parameters?.trim() ? (argument ?? "") : word));
        });
      }
      return sumOf(text);
    });
  }

  /** How many indexes lead from a member to a number or a pointer. Undefined if it may hold a struct. */
  dimensionsOf(member: string): number | undefined {
    return getOrSet(this.dimensions, member, () => {
      const all = this.scans.flatMap(({ members }) => members.get(member) ?? []);
      const isScalar = (type: string): boolean =>
        SCALAR_TYPE.test(type) || this.scans.some(({ enumTypedefs }) => enumTypedefs.has(type));
      const count = all[0]?.dimensions;
      return all.every(({ type, dimensions }) => dimensions === count && isScalar(type)) ? count : undefined;
    });
  }

  /** The members that a union lays over this one. */
  alternativesTo(member: string): readonly string[] {
    return getOrSet(this.alternatives, member, () =>
      this.scans
        .flatMap(({ unions }) => unions.get(member) ?? [])
        .flatMap((union) => union.filter((names) => !names.includes(member)).flat()),
    );
  }

  /** A macro among an enum's constants may stand for several, and then the later ones cannot be counted. */
  private isCounted({ follows }: Macro): boolean {
    const earlier = new Set(follows === undefined ? [] : [follows]);
    for (const name of earlier) {
      const [constant, ...others] = this.macrosOf(name);
      if (others.some(({ body }) => body !== constant?.body)) return false;
      if (constant?.follows) earlier.add(constant.follows);
    }
    return true;
  }

  private macrosOf(name: string): readonly Macro[] {
    return getOrSet(this.macros, name, () => this.scans.flatMap(({ macros }) => macros.get(name) ?? []));
  }

  /** A part of a macro's body, and of those of the macros that this part leads to. */
  private bodiesFrom(first: string, partOf: (body: string) => string): string[] {
    const names = new Set([first]);
    const parts: string[] = [];
    for (const name of names) {
      for (const part of this.macrosOf(name).map(({ body }) => partOf(body))) {
        parts.push(part);
        for (const word of part.match(NAME) ?? []) names.add(word);
      }
    }
    return parts;
  }
}
