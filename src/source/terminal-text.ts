import { eastAsianWidth } from "get-east-asian-width";

const CONTROL_PICTURES = 0x2400;

/** Replaces characters that a terminal would obey, or that reorder text, one for one. Tabs stay. */
export function printable(text: string): string {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: finding them is the point
  return text.replace(/[\x00-\x08\x0a-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ufffe\uffff]/g, (character) =>
    character < " " ? String.fromCharCode(CONTROL_PICTURES + character.charCodeAt(0)) : "\ufffd",
  );
}

export function printableLines(text: string): string {
  return text.split("\n").map(printable).join("\n");
}

/** How many terminal cells a text without tabs takes. */
export function displayWidth(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  let width = 0;
  for (const character of text.replace(/[\p{Mn}\p{Me}\p{Cf}]/gu, "")) {
    width += eastAsianWidth(character.codePointAt(0) ?? 0);
  }
  return width;
}

const STYLES = { bold: "1", dim: "2", red: "1;31", green: "1;32", yellow: "1;33", blue: "1;34", cyan: "1;36" };

export type Style = keyof typeof STYLES;
export type Paint = (style: Style, text: string) => string;

export function painter(color: boolean): Paint {
  return color ? (style, text) => `\x1b[${STYLES[style]}m${text}\x1b[0m` : (_, text) => text;
}
