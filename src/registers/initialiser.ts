// The syntax of a C initialiser, and which spellings of an expression mean the same.

/** `to` is empty unless it is GCC's range, `[from ... to]`. */
export type Designator =
  | { readonly kind: "field"; readonly name: string }
  | { readonly kind: "index"; readonly from: readonly string[]; readonly to: readonly string[] };

/** Offsets count from the start of the register's text. */
export type Initialiser = { readonly start: number; readonly end: number } & (
  | { readonly kind: "expression"; readonly tokens: readonly string[] }
  | { readonly kind: "list"; readonly elements: readonly Element[] }
);

export interface Element {
  /** Empty for one that takes the next place. */
  readonly path: readonly Designator[];
  readonly value: Initialiser;
  readonly start: number;
}

const INTEGER = /^(0[xX][\da-fA-F]+|0[bB][01]+|0[0-7]*|[1-9]\d*)([uUlL]{0,3})$/;

/** An integer in decimal. With `isOperand`, its suffix stays, and so does any base that may decide its type. */
function canonicalToken(token: string, isOperand: boolean): string {
  const [, digits, given = ""] = INTEGER.exec(token) ?? [];
  if (token === "false" || (token === "NULL" && !isOperand)) return "0";
  if (digits === undefined) return token === "true" ? "1" : token;
  const value = BigInt(/^0\d/.test(digits) ? `0o${digits}` : digits);
  if (!isOperand) return String(value);
  const suffix = [...given.toUpperCase()].sort().reverse().join("");
  // 0x80000000 is unsigned, and 2147483648 is signed and wider.
  const setsSignBit = (value >> 31n === 1n && suffix !== "LL") || value >> 63n > 0n;
  const isUnsignedByBase = setsSignBit && digits.startsWith("0") && !suffix.includes("U");
  return (isUnsignedByBase ? `0x${value.toString(16)}` : value) + suffix;
}

/** Tokens as C is usually laid out. */
export function spell(tokens: readonly string[]): string {
  let text = "";
  let isTight = true;
  for (const [index, token] of tokens.entries()) {
    const followsOperand = /[\w)\]"']$/.test(tokens[index - 1] ?? "");
    const clings = /^([),.\]]|->)$/.test(token) || (/^[([]$/.test(token) && followsOperand);
    text += isTight || clings ? token : ` ${token}`;
    isTight = /^([(.[!~]|->)$/.test(token) || (/^[-+&*]$/.test(token) && !followsOperand);
  }
  return text;
}

/**
 * Equal for expressions that differ only in layout, comments, the base of a number, or `true` for 1. A number's type
 * counts unless it stands alone: `~0U` is not `~0ULL`.
 */
export function meaningOf(tokens: readonly string[]): string {
  return spell(tokens.map((token) => canonicalToken(token, tokens.length > 1)));
}
