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

const INTEGER = /^(0[xX][\da-fA-F]+|0[bB][01]+|0[0-7]*|[1-9]\d*)[uUlL]{0,3}$/;
const TRUTHS: ReadonlyMap<string, string> = new Map([
  ["true", "1"],
  ["false", "0"],
  ["NULL", "0"],
]);

function canonicalToken(token: string): string {
  const digits = INTEGER.exec(token)?.[1];
  if (digits === undefined) return TRUTHS.get(token) ?? token;
  return String(BigInt(/^0\d/.test(digits) ? `0o${digits}` : digits));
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

/** Equal for expressions that differ only in layout, comments, the base of a number, or `true` for 1. */
export function meaningOf(tokens: readonly string[]): string {
  return spell(tokens.map(canonicalToken));
}
