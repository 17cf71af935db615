import { type AST, RegExpParser } from "@eslint-community/regexpp";

/** What the generator knows of a terminal's regular expression. */
export interface Pattern {
  readonly source: string;
  readonly flags: "y" | "uy";
  /** Set when it matches just this text. */
  readonly literal: string | undefined;
  /** A character class of the ASCII characters that it can start with. Absent if there is no telling. */
  readonly starts: string | undefined;
  readonly canBeEmpty: boolean;
}

interface Beginning {
  /** Single-character patterns, one of which matches the first character. */
  readonly atoms: readonly string[];
  readonly canBeEmpty: boolean;
}

function beginningOfAny(alternatives: readonly AST.Alternative[]): Beginning {
  const beginnings = alternatives.map(({ elements }): Beginning => {
    const atoms: string[] = [];
    for (const element of elements) {
      const beginning = beginningOf(element);
      atoms.push(...beginning.atoms);
      if (!beginning.canBeEmpty) return { atoms, canBeEmpty: false };
    }
    return { atoms, canBeEmpty: true };
  });
  return { atoms: beginnings.flatMap(({ atoms }) => atoms), canBeEmpty: beginnings.some((one) => one.canBeEmpty) };
}

export function beginningOf(element: AST.Element): Beginning {
  switch (element.type) {
    case "Assertion":
      return { atoms: [], canBeEmpty: true };
    case "Backreference":
      return { atoms: ["[^]"], canBeEmpty: true };
    case "Group":
    case "CapturingGroup":
      return beginningOfAny(element.alternatives);
    case "Quantifier": {
      const { atoms, canBeEmpty } = beginningOf(element.element);
      return { atoms, canBeEmpty: canBeEmpty || element.min === 0 };
    }
    case "Character":
      return { atoms: element.value < 128 ? [classMember(element.value)].map((c) => `[${c}]`) : [], canBeEmpty: false };
    default:
      return { atoms: [element.raw], canBeEmpty: false };
  }
}

function classMember(code: number): string {
  const character = String.fromCharCode(code);
  if (code < 0x20 || code === 0x7f) return `\\x${code.toString(16).padStart(2, "0")}`;
  return /[-\\\][^/]/.test(character) ? `\\${character}` : character;
}

function asciiClass(atoms: readonly string[], flags: string): string {
  const fits = new RegExp(atoms.join("|") || "[]", flags);
  const has = (code: number): boolean => code < 128 && fits.test(String.fromCharCode(code));
  let members = "";
  for (let low = 0; low < 128; low++) {
    if (!has(low)) continue;
    let high = low;
    while (has(high + 1)) high++;
    members += high === low ? classMember(low) : `${classMember(low)}-${classMember(high)}`;
    low = high;
  }
  return `[${members}]`;
}

function literalOf({ alternatives: [only, ...others] }: AST.Pattern): string | undefined {
  if (!only || others.length > 0) return undefined;
  let text = "";
  for (const element of only.elements) {
    const isClassOfOne = element.type === "CharacterClass" && !element.negate && element.elements.length === 1;
    const single = isClassOfOne ? element.elements[0] : element;
    if (single?.type !== "Character") return undefined;
    text += String.fromCodePoint(single.value);
  }
  return text || undefined;
}

/** Throws for a bad regular expression. Unicode mode is on only where it is needed, as it forbids `\"` and `\-`. */
export function parsePattern(source: string): { pattern: AST.Pattern; unicode: boolean } {
  const unicode = /\\[pPu]\{/.test(source) || /[\uD800-\uDBFF]/.test(source);
  const pattern = new RegExpParser({ ecmaVersion: 2023 }).parsePattern(source, 0, source.length, { unicode });
  return { pattern, unicode };
}

/** Throws for a bad regular expression. */
export function analyzePattern(source: string): Pattern {
  const { pattern: tree, unicode } = parsePattern(source);
  const { atoms, canBeEmpty } = beginningOfAny(tree.alternatives);
  const flags = unicode ? "uy" : "y";
  return {
    source: new RegExp(source, flags).source,
    flags,
    literal: literalOf(tree),
    starts: canBeEmpty ? undefined : asciiClass(atoms, unicode ? "u" : ""),
    canBeEmpty,
  };
}
