import { Fault } from "../../../diagnostics/diagnostic.ts";
import { getOrSet } from "../../../source/maps.ts";
import { COMMAND_LINE, startOfFile, type Word } from "../../../source/source-file.ts";
import { listOf } from "../../../source/wording.ts";
import { type Format, parseFormat } from "../model/option.ts";
import { parseLoneValue } from "../syntax/parse.ts";
import { namesIn, type Statement, type ValueSyntax } from "../syntax/statements.ts";
import { unknownOption } from "./option-problems.ts";
import { readStatements } from "./read-files.ts";
import type { Frame, Run } from "./run.ts";
import { definitionsFile } from "./tree-layout.ts";

function flagOf(name: string, value: string): Word {
  return { file: { path: COMMAND_LINE, text: `-D ${name}=${value}` }, start: 3, end: 3 + name.length, text: name };
}

/**
 * The shell has taken the quotes off, so what is no value of the language is text: `gcc -m32` is no subtraction.
 * An expression over options is delayed, as they have no values yet.
 */
function flagValue({ file, end }: Word, options: ReadonlySet<string>): ValueSyntax {
  const at = { file, start: end + 1, end: file.text.length };
  const text = file.text.slice(at.start);
  const parsed = parseLoneValue(file, at.start);
  if (parsed instanceof Error || parsed.at.end < file.text.trimEnd().length) return { kind: "string", at, text };
  if (parsed.kind === "string" || parsed.kind === "delayed") return parsed;
  const names = namesIn(parsed);
  if (names.length === 0) return parsed;
  return names.every((name) => options.has(name.text))
    ? { kind: "delayed", at, expression: parsed }
    : { kind: "string", at, text };
}

export function applyOverride(run: Run, name: string, frame: Frame, options: () => ReadonlySet<string>): void {
  const value = run.request.defines.get(name);
  if (value === undefined) return;
  const flag = flagOf(name, value);
  run.options.assign("command-line", flag, flagValue(flag, options()), frame);
}

const REQUIRED_PROPERTIES = ["default", "export", "comment"] as const;
const SAMPLE_LINES = {
  default: "`default 0` (any value, or `none`)",
  export: "`export used` (or `always`, or `never`)",
  comment: '`comment "What it is for"`',
};

const PLAIN_FORMAT: Format = { texts: ["", ""], conversions: [{ type: "s", flags: "", width: 0 }] };

/** A tree has many options but few formats, so each text is parsed once. */
function formatOf(run: Run, word: Word | undefined): Format {
  if (!word) return PLAIN_FORMAT;
  const format = getOrSet(run.formats, word.text, () => parseFormat(word));
  if (format.conversions.length === 1) return format;
  throw new Fault({ code: "bad-format", message: "an option's format needs exactly one %s, %d or %x", at: word });
}

function reportMissingProperties(run: Run, { name: at, properties }: Statement<"define">): void {
  const missing = REQUIRED_PROPERTIES.filter((name) => properties[name] === undefined);
  const keywords = missing.map((name) => `\`${name}\``);
  const lines = missing.map((name) => SAMPLE_LINES[name]);
  const message = `the definition of ${at.text} lacks ${listOf(keywords, "and")}`;
  run.report({ code: "incomplete-definition", message, at, help: `before its \`end\`, add ${listOf(lines, "and")}` });
}

function define(run: Run, statement: Statement<"define">, frame: Frame, names: () => ReadonlySet<string>): void {
  const { name: at, properties } = statement;
  const { definitions } = run.options;
  const earlier = definitions.get(at.text);
  if (earlier) {
    const related = [{ at: earlier.at, message: "first defined here" }];
    throw new Fault({ code: "duplicate-definition", message: `${at.text} is defined twice`, at, related });
  }
  const isWhole = properties.default && properties.export && properties.comment !== undefined;
  if (!isWhole && run.complete) reportMissingProperties(run, statement);
  // A faulty definition still defines its name, so that its users do not fail as well.
  const format = run.carryOn(() => formatOf(run, properties.format));
  const { export: exportWhen = "never", comment = "" } = properties;
  definitions.set(at.text, { name: at.text, at, format, formatAt: properties.format, exportWhen, comment });
  run.options.assign("define", at, properties.default === "none" ? undefined : properties.default, frame);
  applyOverride(run, at.text, frame, names);
}

/** Reads src/config/Options.lb. A -D flag takes hold at its definition, so that later ones see it. */
export function loadDefinitions(run: Run, frame: Frame): void {
  const file = definitionsFile(run.request.tree);
  const read = readStatements(run, file, "definitions", startOfFile(file));
  const statements = read.filter((statement) => statement.kind === "define");
  run.definitionsComplete = run.complete;
  const names = (): ReadonlySet<string> => new Set(statements.map(({ name }) => name.text));
  for (const statement of statements) run.carryOn(() => define(run, statement, frame, names));
  const { definitions } = run.options;
  for (const [name, value] of run.request.defines)
    if (!definitions.has(name)) run.report(unknownOption(name, flagOf(name, value), definitions.keys(), "chip"));
}
