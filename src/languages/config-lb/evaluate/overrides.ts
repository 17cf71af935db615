import { COMMAND_LINE, type Word } from "../../../source/source-file.ts";
import { parseValue } from "../syntax/parsers.ts";
import type { ValueSyntax } from "../syntax/statements.ts";
import { namesIn } from "../syntax/walk.ts";
import { unknownOption } from "./option-problems.ts";
import type { Frame, Run } from "./run.ts";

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
  const parsed = parseValue(file, at.start);
  if (!parsed || parsed.at.end < file.text.trimEnd().length) return { kind: "string", at, text };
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

export function rejectUnknownOverrides(run: Run): void {
  const { definitions } = run.options;
  for (const [name, value] of run.request.defines) {
    if (definitions.has(name)) continue;
    run.report(unknownOption(name, flagOf(name, value), definitions.keys(), run.edition.dialect), undefined);
  }
}
