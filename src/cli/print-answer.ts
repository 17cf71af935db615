import { countOf } from "../source/phrases.ts";
import type { Answer } from "../survey/database/answer.ts";
import type { Row } from "../survey/database/rows.ts";
import { type Channel, jsonText } from "../terminal/channel.ts";
import { writeCsv } from "./csv.ts";
import { table } from "./layout.ts";

/** An answer can have millions of rows, so only this many are held, and lined up, at a time. */
const ROWS_PER_PAGE = 10_000;

/** The first page comes even if it is empty. It ends early when nobody reads any more. */
function* pagesOf(rows: Iterable<Row>, out: Channel): Iterable<{ page: Row[]; isFirst: boolean }> {
  let [page, isFirst]: [Row[], boolean] = [[], true];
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
  const objectOf = (row: Row): string =>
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
