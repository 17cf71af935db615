// SQLite parses the SQL. Its tokens are found here only to tell where a statement ends, and to point at a fault.
import { Fault } from "../../diagnostics/diagnostic.ts";
import type { SourceFile, Word } from "../../source/source-file.ts";

const TOKEN =
  /--.*|\/\*[\s\S]*?(?:\*\/|$)|(?:'[^']*'?)+|(?:"[^"]*"?)+|(?:`[^`]*`?)+|\[[^\]]*\]?|[\w$\u0080-\uffff]+|[<>=!|]+|\S/g;

function tokensOf(file: SourceFile): Word[] {
  return Array.from(file.text.matchAll(TOKEN), ({ 0: text, index }) => ({
    file,
    text,
    start: index,
    end: index + text.length,
  })).filter(({ text }) => !text.startsWith("--") && !text.startsWith("/*"));
}

const OTHER_STATEMENTS =
  /^(alter|analyze|attach|begin|commit|create|delete|detach|drop|end|explain|insert|pragma|reindex|release|replace|rollback|savepoint|update|vacuum)$/i;

export function notAQuery(at: Word): Fault {
  const help = /^pragma$/i.test(at.text)
    ? "a pragma that reads is also a table, as in SELECT * FROM pragma_table_info('options')"
    : "for anything else, keep the database with --save and open it in an SQLite client";
  return new Fault({ code: "not-a-query", message: "the database is read-only, so only a SELECT can run", at, help });
}

/**
 * The tokens of the one statement, without its semicolon. Throws a Fault.
 * SQLite must not see another kind of statement, as some pragmas act when they are only compiled.
 */
export function statementOf(file: SourceFile): [Word, ...Word[]] {
  const tokens = tokensOf(file);
  const end = tokens.findIndex(({ text }) => text === ";");
  const [first, ...rest] = end < 0 ? tokens : tokens.slice(0, end);
  const next = tokens.slice(rest.length + 1).find(({ text }) => text !== ";");
  if (!first) {
    const at = { file, start: 0, end: file.text.length };
    throw new Fault({ code: "bad-sql", message: "a statement must come first", at, help: "try SELECT * FROM targets" });
  }
  if (OTHER_STATEMENTS.test(first.text)) throw notAQuery(first);
  if (next) {
    const help = "run each by itself; --save and --database keep the tree from being read again";
    throw new Fault({ code: "bad-sql", message: "only one statement can run at a time", at: next, help });
  }
  return [first, ...rest];
}
