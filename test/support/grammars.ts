import { compile, formatDiagnostic } from "../../src/llgen/index.ts";
import { ROOT, read } from "./disk.ts";

export const exampleGrammar = (name) => read(ROOT, "grammar/examples", `${name}.g`);

/** A grammar from its declarations. They start on line 2. */
export const grammarOf = (declarations) => `parser Test: ignore: " +"\n${declarations}`;

export function parserFor(grammar, options) {
  const { parser, diagnostics } = compile(grammar, options);
  if (!parser) throw new Error(diagnostics.map((one) => formatDiagnostic(one)).join("\n"));
  return parser;
}

export function errorOf(call) {
  try {
    call();
  } catch (error) {
    return error;
  }
  throw new Error("the call did not fail");
}
