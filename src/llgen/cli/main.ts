// The llgen command.

import fs from "node:fs";
import path from "node:path";
import { buffer } from "node:stream/consumers";
import vm from "node:vm";
import type { Command } from "commander";
import { type Diagnostic, diagnose, hasErrors } from "../../diagnostics/diagnostic.ts";
import { decodeText } from "../../source/decode.ts";
import { diskFiles } from "../../source/disk.ts";
import type { SourceFile } from "../../source/source-file.ts";
import { readSource } from "../../source/sources.ts";
import { abridge, closestSpelling } from "../../source/wording.ts";
import { EXIT, type ExitStatus, type Perform, runProgram, type Terminal, WrongCall } from "../../terminal/terminal.ts";
import { readGrammarAndCode } from "../actions.ts";
import type { Analysis } from "../analysis.ts";
import { type ModuleFormat, toJavaScript } from "../emit/code.ts";
import { compile, generate, ParseError, type Parser, type TraceEvent } from "../index.ts";
import { membersOf, type TerminalSet } from "../lookahead.ts";
import { placeToShow } from "../runtime/parse-error.ts";
import { showClause } from "../symbols.ts";

const COMMONJS_NAMES = ["exports", "require", "module", "__filename", "__dirname"];

/** How Node loads a .js file in this directory: the nearest package.json decides. */
function packageFormat(directory: string): ModuleFormat {
  const manifest = path.join(directory, "package.json");
  const parent = path.dirname(directory);
  if (!fs.existsSync(manifest)) return parent === directory ? "commonjs" : packageFormat(parent);
  try {
    const { type } = JSON.parse(new TextDecoder().decode(fs.readFileSync(manifest))) as { type?: unknown };
    return type === "module" ? "module" : "commonjs";
  } catch (error) {
    throw new WrongCall(`cannot tell the kind of module from ${manifest}: ${(error as Error).message}`);
  }
}

/** Throws where the grammar's code needs an ES module, as `import.meta` does. Nothing runs. */
function toCommonJs(typeScript: string): string {
  const code = toJavaScript(typeScript, "commonjs");
  try {
    vm.compileFunction(code, COMMONJS_NAMES);
    return code;
  } catch (error) {
    const reason = (error as Error).message;
    throw new WrongCall(`the grammar's code is not valid CommonJS (${reason}); for an ES module, write a .mjs file`);
  }
}

/** A generated parser in the language that the file's name promises. Its directory must exist. */
export function inLanguageOf(file: string, typeScript: string): string {
  const extension = path.extname(file);
  const isCommonJs =
    extension === ".cjs" || (extension === ".js" && packageFormat(fs.realpathSync(path.dirname(file))) === "commonjs");
  if (isCommonJs) return toCommonJs(typeScript);
  return [".js", ".mjs", ".jsx"].includes(extension) ? toJavaScript(typeScript, "module") : typeScript;
}

/** Every rule with its FIRST and FOLLOW sets. */
export function dumpGrammar(analysis: Analysis): string {
  const { grammar, terminals, lookahead } = analysis;
  const labels = (set: TerminalSet): string[] => membersOf(set).map((id) => terminals[id]?.label ?? "");
  return grammar.rules
    .map(({ name, body }) => {
      const first = [...labels(lookahead.first(body)), ...(lookahead.nullable(body) ? ["(empty)"] : [])];
      const follow = labels(lookahead.follow(body)).join(" ") || "(nothing)";
      return `rule ${name.text}: ${showClause(analysis, body)}\n  FIRST:  ${first.join(" ")}\n  FOLLOW: ${follow}\n`;
    })
    .join("\n");
}

function grammarFile(name: string): SourceFile {
  const source = readSource(diskFiles, path.resolve(name));
  if (!source.ok) throw new WrongCall(`${name} ${source.reason}`);
  return source.value;
}

function report({ err }: Terminal, diagnostics: readonly Diagnostic[]): ExitStatus {
  for (const diagnostic of diagnostics) err.writeDiagnostic(diagnostic);
  return hasErrors(diagnostics) ? EXIT.fault : EXIT.success;
}

export function checkGrammar(terminal: Terminal, name: string, flags: { dump?: boolean }): ExitStatus {
  const { analysis, diagnostics } = readGrammarAndCode(grammarFile(name));
  if (flags.dump && analysis) terminal.out.writeLines([dumpGrammar(analysis).trimEnd()]);
  return report(terminal, diagnostics);
}

export function buildParser(terminal: Terminal, name: string, flags: { out?: string; runtime?: string }): ExitStatus {
  const { out, runtime } = flags;
  const { path: file, text } = grammarFile(name);
  if (out !== undefined && diskFiles.realPath(path.resolve(out)) === diskFiles.realPath(file)) {
    throw new WrongCall("the output would overwrite the grammar");
  }
  const { code, diagnostics } = generate(text, { file, runtime });
  if (code !== undefined && out === undefined) terminal.out.write(code);
  if (code !== undefined && out !== undefined) {
    fs.mkdirSync(path.dirname(out), { recursive: true });
    fs.writeFileSync(out, inLanguageOf(out, code));
  }
  return report(terminal, diagnostics);
}

/** The bytes are taken as they are where they are UTF-8: the grammar decides what a line end or a space is. */
async function inputFile(name: string | undefined): Promise<SourceFile> {
  const isStandardInput = name === undefined || name === "-";
  if (!isStandardInput && diskFiles.kind(path.resolve(name)) !== "file") throw new WrongCall(`${name} is not a file`);
  const bytes = isStandardInput ? await buffer(process.stdin) : fs.readFileSync(name);
  const text = new TextDecoder().decode(bytes);
  return {
    path: isStandardInput ? "<stdin>" : path.resolve(name),
    text: text.includes("\ufffd") ? (decodeText(bytes) ?? text) : text,
  };
}

function attributesFor(parser: Parser, rule: string, json = "[]"): unknown[] {
  const wanted = parser.rules.get(rule);
  if (!wanted) {
    const meant = closestSpelling(rule, parser.rules.keys());
    const advice = meant ? `did you mean ${meant}?` : `the rules are ${[...parser.rules.keys()].join(", ")}`;
    throw new WrongCall(`there is no rule ${rule}; ${advice}`);
  }
  let given: unknown;
  try {
    given = JSON.parse(json);
  } catch {
    throw new WrongCall("--attributes is not valid JSON");
  }
  if (Array.isArray(given) && given.length === wanted.length) return given;
  throw new WrongCall(`rule ${rule} takes <<${wanted.join(", ")}>>; give one value for each with --attributes '[…]'`);
}

export async function runGrammar(
  terminal: Terminal,
  name: string,
  rule: string,
  inputName: string | undefined,
  flags: { trace?: boolean; attributes?: string },
): Promise<ExitStatus> {
  const grammar = grammarFile(name);
  const { parser, diagnostics } = compile(grammar.text, { file: grammar.path });
  const status = report(terminal, diagnostics);
  if (!parser) return status;
  const attributes = attributesFor(parser, rule, flags.attributes);
  const file = await inputFile(inputName);

  let last = { file, start: 0, end: 0 };
  function trace({ kind, name: label, depth, start, end }: TraceEvent): void {
    if (kind === "token") last = { file, start, end };
    if (!flags.trace || kind === "leave") return;
    const written = JSON.stringify(file.text.slice(start, end));
    const text = kind === "token" && label !== written ? ` ${abridge(written)}` : "";
    terminal.err.writeLines(["  ".repeat(depth) + label + text]);
  }
  try {
    terminal.out.writeJson(parser.parse(rule, file.text, { attributes, trace }));
    return EXIT.success;
  } catch (error) {
    if (!(error instanceof ParseError)) {
      const message = `the grammar's code failed after this token: ${error instanceof Error ? error.message : error}`;
      return report(terminal, [diagnose({ code: "action-failed", message, at: last })]);
    }
    const rules = error.rules.map((frame) => frame.rule);
    const notes = rules.length > 0 ? [`in ${rules.length > 12 ? "… > " : ""}${rules.slice(-12).join(" > ")}`] : [];
    const start = placeToShow(file.text, error.offset);
    const code = error.kind === "too-deep" ? "limit-exceeded" : "syntax";
    terminal.err.writeDiagnostic(diagnose({ code, message: error.reason, at: { file, start, end: start } }), notes);
    return EXIT.fault;
  }
}

const EXAMPLES = `
Examples:
  llgen check calculator.g --dump
  echo '1 + 2' | llgen run calculator.g goal --trace
  llgen build calculator.g -o calculator.ts`;

function defineCommands(program: Command, perform: Perform): void {
  program
    .description("Generate recursive-descent parsers in TypeScript or JavaScript from LL(1) grammars.")
    .addHelpText("after", EXAMPLES);
  program
    .command("build <grammar>")
    .description("write the parser as TypeScript, or as JavaScript to a .js, .mjs or .cjs file")
    .option("-o, --out <file>", "where to write it (default: standard output)")
    .option("--runtime <module>", "import the runtime, say from newconfig/llgen/runtime, rather than copy it in")
    .action((grammar, flags) => perform((terminal) => buildParser(terminal, grammar, flags)));
  program
    .command("check <grammar>")
    .description("report conflicts and other faults")
    .option("--dump", "print the rules with their FIRST and FOLLOW sets")
    .action((grammar, flags) => perform((terminal) => checkGrammar(terminal, grammar, flags)));
  program
    .command("run <grammar> <rule> [file]")
    .description("parse a file or standard input, and print the result as JSON")
    .option("--trace", "show rules and tokens on standard error as they go")
    .option("--attributes <json>", "the rule's attributes, as a JSON array")
    .action((grammar, rule, file, flags) => perform((terminal) => runGrammar(terminal, grammar, rule, file, flags)));
}

export function main(argv: readonly string[]): Promise<ExitStatus> {
  return runProgram("llgen", argv, defineCommands);
}
