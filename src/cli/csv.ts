import { printableLines } from "../source/terminal-text.ts";
import type { Cell, Row } from "../survey/database/rows.ts";
import type { Channel } from "../terminal/channel.ts";

/** A spreadsheet keeps 15 digits. */
const SAFE_INTEGER = /^(0|-?[1-9]\d{0,14})$/;
/** With the apostrophe itself, so that a program can always take a first one off. */
const FORMULA = /^(\s*[=+\-@]|['\t\r])/;
/** Such as 007, 1E5, 18.0, 1/2, 5% and TRUE. */
const READ_AS_A_VALUE = /^\s*([$(]?[.,]?\d[\d.,:/\- ]*(e[-+]?\d+)?[%)]?|true|false)\s*$/i;

/** An apostrophe marks the text that a spreadsheet would run or change. */
function fieldOf(cell: Cell): string {
  const plain = String(cell ?? "");
  const isSafe = SAFE_INTEGER.test(plain) || (typeof cell === "number" && !Number.isSafeInteger(cell));
  const text = !isSafe && (FORMULA.test(plain) || READ_AS_A_VALUE.test(plain)) ? `'${plain}` : plain;
  // Some spreadsheets also split at a semicolon or a tab.
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** By RFC 4180. A record of one empty field is quoted, as readers skip an empty line. */
export function writeCsv(out: Channel, rows: readonly Row[]): void {
  const records = rows.map((row) => row.map(fieldOf).join(",") || '""');
  out.write(records.map((record) => `${out.isTerminal ? printableLines(record) : record}\r\n`).join(""));
}
