import { Fault } from "../../../diagnostics/diagnostic.ts";
import { listOf } from "../../../source/phrases.ts";
import { startOfFile, type Word } from "../../../source/source-file.ts";
import { parseFormat } from "../model/format.ts";
import type { Format } from "../model/option.ts";
import type { Statement } from "../syntax/statements.ts";
import { applyOverride, rejectUnknownOverrides } from "./overrides.ts";
import { readStatements } from "./read-files.ts";
import type { Frame, Run } from "./run.ts";
import { definitionsFile } from "./tree-layout.ts";

const REQUIRED_PROPERTIES = ["default", "export", "comment"] as const;
const SAMPLE_LINES = {
  default: "`default 0` (any value, or `none`)",
  export: "`export used` (or `always`, or `never`)",
  comment: '`comment "What it is for"`',
};

const definitionsIn = (statements: readonly Statement[]): Statement<"define">[] =>
  statements.filter((statement) => statement.kind === "define");

const PLAIN_FORMAT: Format = { texts: ["", ""], conversions: [{ type: "s", flags: "", width: 0 }] };

/** A tree has many options but few formats, so each text is parsed once. */
function formatOf(run: Run, word: Word | undefined): Format {
  if (!word) return PLAIN_FORMAT;
  const format = run.formats.get(word.text) ?? parseFormat(word);
  run.formats.set(word.text, format);
  if (format.conversions.length === 1) return format;
  throw new Fault({ code: "bad-format", message: "an option's format needs exactly one %s, %d or %x", at: word });
}

function reportMissingProperties(run: Run, { name: at, properties }: Statement<"define">): void {
  const missing = REQUIRED_PROPERTIES.filter((name) => properties[name] === undefined);
  const keywords = missing.map((name) => `\`${name}\``);
  const lines = missing.map((name) => SAMPLE_LINES[name]);
  const message = `the definition of ${at.text} lacks ${listOf(keywords, "and")}`;
  const help = `before its \`end\`, add ${listOf(lines, "and")}`;
  run.report({ code: "incomplete-definition", message, at, help }, undefined);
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
  let format: Format | undefined;
  try {
    format = formatOf(run, properties.format);
  } catch (error) {
    run.recover(error, undefined);
  }
  const { export: exportWhen = "never", comment = "" } = properties;
  definitions.set(at.text, { name: at.text, at, format, formatAt: properties.format, exportWhen, comment });
  run.options.assign("define", at, properties.default === "none" ? undefined : properties.default, frame);
  applyOverride(run, at.text, frame, names);
}

/** Reads src/config/Options.lb. A -D flag takes hold at its definition, so that later ones see it. */
export function loadDefinitions(run: Run, frame: Frame): void {
  const file = definitionsFile(run.request.tree);
  const statements = definitionsIn(readStatements(run, file, "definitions", startOfFile(file), undefined));
  run.definitionsComplete = run.complete;
  const names = (): ReadonlySet<string> => new Set(statements.map(({ name }) => name.text));
  for (const statement of statements) {
    try {
      define(run, statement, frame, names);
    } catch (error) {
      run.recover(error, undefined);
    }
  }
  rejectUnknownOverrides(run);
}
