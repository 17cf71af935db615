import type { Database, SQLiteValue } from "node-sqlite3-wasm";
import { Fault, type Problem } from "../../diagnostics/diagnostic.ts";
import type { SourceFile, Span, Word } from "../../source/source-file.ts";
import { closestName, closestSpelling, didYouMean, listOf } from "../../source/wording.ts";
import type { Cell, SqlRow } from "./rows.ts";
import { DOCUMENTED_TABLES } from "./schema.ts";

// SQLite parses the SQL. Its tokens are found here only to tell where a statement ends, and to point at a fault.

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

function notAQuery(at: Word): Fault {
  const help = /^pragma$/i.test(at.text)
    ? "a pragma that reads is also a table, as in SELECT * FROM pragma_table_info('options')"
    : "for anything else, keep the database with --save and open it in an SQLite client";
  return new Fault({ code: "not-a-query", message: "the database is read-only, so only a SELECT can run", at, help });
}

/**
 * The tokens of the one statement, without its semicolon. Throws a Fault.
 * SQLite must not see another kind of statement, as some pragmas act when they are only compiled.
 */
function statementOf(file: SourceFile): [Word, ...Word[]] {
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

// This build of SQLite gives no place with its errors, so it is worked out from their text.

type Tokens = readonly [Word, ...Word[]];
type Explained = Omit<Problem, "code">;

const KEYWORDS = "SELECT DISTINCT FROM WHERE GROUP ORDER HAVING LIMIT JOIN USING LIKE MATCH BETWEEN UNION".split(" ");

const nameOf = ({ text }: Word): string => text.replace(/^["`[]|["`\]]$/g, "").toLowerCase();

/** What SQLite says against a text, which is compiled and not run. */
function compileError(database: Database, sql: string): string | undefined {
  try {
    database.prepare(sql).finalize();
    return undefined;
  } catch (error) {
    return (error as Error).message;
  }
}

/** The token is the first with which the text so far has that error. A misspelt keyword before it reads as a name. */
function syntaxError(database: Database, tokens: Tokens, said: string, near: string): Explained | undefined {
  const index = tokens.findIndex(
    ({ file, start, end }) =>
      file.text.startsWith(near, start) && compileError(database, file.text.slice(0, end)) === said,
  );
  const at = tokens[index];
  if (!at) return undefined;
  for (const suspect of [at, tokens[index - 1] ?? at]) {
    const meant = KEYWORDS.includes(suspect.text.toUpperCase()) ? undefined : closestSpelling(suspect.text, KEYWORDS);
    if (meant) return { message: `\`${suspect.text}\` is no keyword of SQL`, at: suspect, ...didYouMean(meant) };
  }
  return { message: `\`${near}\` cannot stand here`, at };
}

/** Of `t.name`, the `name`. */
function mention(tokens: Tokens, qualified: string): Word | undefined {
  const [name, owner] = qualified.toLowerCase().split(".").reverse();
  const ownerAt = (index: number): string | undefined =>
    tokens[index - 1]?.text === "." ? nameOf(tokens[index - 2] ?? tokens[0]) : undefined;
  const isName = (token: Word): boolean => nameOf(token) === name;
  return tokens.find((token, index) => isName(token) && ownerAt(index) === owner) ?? tokens.find(isName);
}

function namesFrom(database: Database, source: string): string[] {
  return database.all(`SELECT name FROM ${source}`).map(({ name }) => String(name));
}

function columnAdvice(database: Database, tokens: Tokens, at: Word): Partial<Problem> {
  const named = DOCUMENTED_TABLES.filter((table) => tokens.some((token) => nameOf(token) === table));
  const columns = named.map((table) => namesFrom(database, `pragma_table_info('${table}')`));
  const meant = columns.flat().includes(nameOf(at)) ? undefined : closestName(nameOf(at), columns.flat());
  if (meant) return didYouMean(meant);
  if (at.text.startsWith('"')) return { help: "text takes single quotes", replacement: `'${at.text.slice(1, -1)}'` };
  return { help: named.map((table, index) => `${table} has ${columns[index]?.join(", ")}`).join("; ") || undefined };
}

function unknownName(database: Database, tokens: Tokens, kind: string, name: string): Explained | undefined {
  const at = mention(tokens, name);
  if (!at) return undefined;
  const message = `there is no ${kind} ${name}`;
  if (kind === "column") return { message, at, ...columnAdvice(database, tokens, at) };
  if (kind === "function")
    return { message, at, ...didYouMean(closestSpelling(name, namesFrom(database, "pragma_function_list"))) };
  const help = `the tables are ${listOf(DOCUMENTED_TABLES, "and")}`;
  return { message, at, help, ...didYouMean(closestName(nameOf(at), DOCUMENTED_TABLES)) };
}

function explain(database: Database, tokens: Tokens, said: string): Explained | undefined {
  const last = tokens.at(-1) ?? tokens[0];
  if (said === "incomplete input")
    return { message: "the statement is not complete", at: { ...last, start: last.end } };
  if (/^unrecognized token: "['"`[]/.test(said)) return { message: "this quote is never closed", at: last };
  const [, near] = /^near "(.*)": syntax error$/s.exec(said) ?? /^unrecognized token: "(.*)"$/s.exec(said) ?? [];
  if (near !== undefined) return syntaxError(database, tokens, said, near);
  const [, kind, name] = /^no such (table|column|function): (?:main\.)?"?(.*?)(?:" - should .*)?$/s.exec(said) ?? [];
  if (kind && name) return unknownName(database, tokens, kind, name);
  const ambiguous = mention(tokens, /^ambiguous column name: (.*)/s.exec(said)?.[1] ?? "");
  return ambiguous && { message: said, at: ambiguous, help: "put its table's name and a dot before it" };
}

/** What SQLite said, at the word that it is about, or else at the whole statement. */
function sqlProblem(database: Database, tokens: Tokens, said: string): Problem {
  const whole: Span = { ...tokens[0], end: (tokens.at(-1) ?? tokens[0]).end };
  // FTS5 takes what follows a hyphen for a column.
  const help = /^(fts5|no such column):/.test(said)
    ? `put words with signs in double quotes, as in MATCH '"wi-fi"'`
    : undefined;
  return { code: "bad-sql", ...(explain(database, tokens, said) ?? { message: said, at: whole, help }) };
}

export interface Answer {
  /** No two are the same. */
  readonly columns: readonly string[];
  /** They are worked out as they are read, once. That may throw a Fault. */
  readonly rows: Iterable<SqlRow>;
}

const VIEW = "temp.newconfig_answer";

/** What JSON cannot hold becomes text. */
function cellOf(value: SQLiteValue): Cell {
  if (value instanceof Uint8Array) return Buffer.from(value).toString("hex");
  return typeof value === "number" && !Number.isFinite(value) ? String(value) : value;
}

/**
 * The query becomes a temporary view. SQLite lets only a SELECT be one, and it names the columns even of no rows.
 * Throws a Fault.
 */
export function answer(database: Database, sql: SourceFile): Answer {
  const tokens = statementOf(sql);
  const query = sql.text.slice(0, tokens.at(-1)?.end);
  const fault = (said: string): Fault => new Fault(sqlProblem(database, tokens, said));
  const makeView = `CREATE VIEW ${VIEW} AS ${query}`;

  database.exec(`PRAGMA query_only = OFF; DROP VIEW IF EXISTS ${VIEW}`);
  const noView = compileError(database, makeView);
  const write = tokens.find(
    ({ text }) => /^(insert|update|delete|replace)$/i.test(text) && noView?.includes(`"${text}"`),
  );
  if (write && /^with$/i.test(tokens[0].text)) throw notAQuery(write);
  const said = compileError(database, query) ?? noView?.replace(" in views", "");
  if (said !== undefined) throw fault(said);
  database.run(makeView);
  database.exec("PRAGMA query_only = ON");

  const columns = database.all(`PRAGMA temp.table_info(newconfig_answer)`).map(({ name }) => String(name));
  // The library gives rows as objects, whose keys would not keep every name, nor their order.
  const numbered = `WITH answer(${columns.map((_, index) => `c${index}`).join()}) AS (SELECT * FROM ${VIEW})`;
  function* rows(): Iterable<SqlRow> {
    const statement = database.prepare(`${numbered} SELECT * FROM answer`);
    function finish(): void {
      try {
        statement.finalize();
      } catch (error) {
        // Finalizing throws the error that ended the rows once more.
        throw fault((error as Error).message);
      }
    }
    try {
      for (const row of statement.iterate()) yield Object.values(row as Record<string, SQLiteValue>).map(cellOf);
    } finally {
      finish();
    }
  }
  return { columns, rows: rows() };
}
