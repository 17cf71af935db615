import fs from "node:fs";
import { formatDiagnostic } from "../src/diagnostics/format.ts";
import { readGrammar } from "../src/llgen/analysis.ts";
import { emitParser } from "../src/llgen/emit/parser-module.ts";

/** A grammar of ours as TypeScript. Even a warning fails the build. */
export function generateParser(grammarFile: string, runtimeModule: string): string {
  const { analysis, diagnostics } = readGrammar({ path: grammarFile, text: fs.readFileSync(grammarFile, "utf8") });
  if (analysis && diagnostics.length === 0) return emitParser(analysis, { module: runtimeModule });
  throw new Error(`\n${diagnostics.map((diagnostic) => formatDiagnostic(diagnostic)).join("\n")}`);
}
