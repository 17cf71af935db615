import type { Command } from "commander";
import { type ExitStatus, type Perform, runProgram } from "../../terminal/terminal.ts";
import { buildParser, checkGrammar, runGrammar } from "./commands.ts";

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
