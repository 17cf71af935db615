import type { Place } from "../inspect/plain-data.ts";
import { ONLY_IMAGE } from "../model/configuration.ts";
import { displayPlace } from "../source/source-file.ts";
import { displayWidth, printable, printableLines } from "../source/terminal-text.ts";
import { countOf } from "../source/wording.ts";
import type { Answer } from "../survey/database/query.ts";
import type { Cell, SqlRow } from "../survey/database/rows.ts";
import { type Channel, jsonText } from "../terminal/channel.ts";

export const shownPlace = (place: Place): string => displayPlace(place, process.cwd());

/** Rows with their columns lined up. A cell wider than `widest` pushes on only its own row. */
export function table(rows: readonly (readonly string[])[], widest = Number.POSITIVE_INFINITY): string[] {
  const cells = rows.map((row) => row.map((cell) => printable(cell.replace(/[\t\n]/g, " "))));
  const widths: number[] = [];
  for (const row of cells)
    for (const [column, cell] of row.entries())
      widths[column] = Math.max(widths[column] ?? 0, displayWidth(cell) > widest ? 0 : displayWidth(cell));
  return cells.map((row) =>
    row
      .map((cell, column) => cell + " ".repeat(Math.max(0, (widths[column] ?? 0) - displayWidth(cell))))
      .join("  ")
      .trimEnd(),
  );
}

/** Merges the images that have the same thing to show. */
export function groupAlike<Item extends { readonly image: string }>(
  items: readonly Item[],
  keyOf: (item: Item) => string,
): Item[] {
  const groups = new Map<string, Item>();
  for (const item of items) {
    const earlier = groups.get(keyOf(item));
    groups.set(keyOf(item), earlier ? { ...earlier, image: `${earlier.image}, ${item.image}` } : item);
  }
  return [...groups.values()];
}

/** A section for each image, under its name. The classic dialect's one image has none. */
export function sections(items: readonly { readonly image: string; readonly lines: readonly string[] }[]): string[] {
  return groupAlike(items, ({ lines }) => lines.join("\n")).flatMap(({ image, lines }, index) => [
    ...(index > 0 ? [""] : []),
    ...(image === ONLY_IMAGE ? [] : [`${image}:`]),
    ...lines.map((line) => (image === ONLY_IMAGE ? line : `  ${line}`)),
  ]);
}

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
export function writeCsv(out: Channel, rows: readonly SqlRow[]): void {
  const records = rows.map((row) => row.map(fieldOf).join(",") || '""');
  out.write(records.map((record) => `${out.isTerminal ? printableLines(record) : record}\r\n`).join(""));
}

/** An answer can have millions of rows, so only this many are held, and lined up, at a time. */
const ROWS_PER_PAGE = 10_000;

/** The first page comes even if it is empty. It ends early when nobody reads any more. */
function* pagesOf(rows: Iterable<SqlRow>, out: Channel): Iterable<{ page: SqlRow[]; isFirst: boolean }> {
  let [page, isFirst]: [SqlRow[], boolean] = [[], true];
  for (const row of rows) {
    if (page.push(row) < ROWS_PER_PAGE) continue;
    yield { page, isFirst };
    if (out.isClosed) return;
    [page, isFirst] = [[], false];
  }
  if (isFirst || page.length > 0) yield { page, isFirst };
}

export function printAnswer(out: Channel, { columns, rows }: Answer, format: string): void {
  const keys = columns.map((column) => jsonText(column));
  const objectOf = (row: SqlRow): string =>
    `\n  { ${row.map((cell, index) => `${keys[index]}: ${jsonText(cell)}`).join(", ")} }`;
  let count = 0;
  for (const { page, isFirst } of pagesOf(rows, out)) {
    count += page.length;
    const headed = isFirst ? [columns, ...page] : page;
    if (format === "json") out.write((isFirst ? "[" : ",") + page.map(objectOf).join(","));
    else if (format === "csv") writeCsv(out, headed);
    else out.writeLines(table(headed.map((row) => row.map((cell) => String(cell ?? "")))));
  }
  if (format === "json") out.write(count > 0 ? "\n]\n" : "]\n");
  else if (format === "text" && (count === 0 || out.isTerminal)) out.writeLines([countOf(count, "row")]);
}
