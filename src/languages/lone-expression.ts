// The faults of an expression that a user gives by itself, whatever its language.

import { Fault } from "../diagnostics/diagnostic.ts";
import { type ParseError, placeToShow } from "../llgen/runtime/parse-error.ts";
import type { SourceFile, Word } from "../source/source-file.ts";
import { abridge, closestName, didYouMean } from "../source/wording.ts";

const PREFIX = "CONFIG_";

/** The option that a word names, with or without `CONFIG_`. Throws a Fault, whose help is `advice` or else a near name. */
export function optionNamed(word: Word, known: ReadonlySet<string>, advice?: string): string {
  const { text } = word;
  const bare = (name: string): string => (name.startsWith(PREFIX) ? name.slice(PREFIX.length) : name);
  const found = [text, PREFIX + text, bare(text)].find((name) => known.has(name));
  if (found !== undefined) return found;
  const meant = closestName(bare(text), Array.from(known, bare));
  const message = `${abridge(text, 120)} is not an option of this tree`;
  throw new Fault({ code: "unknown-option", message, at: word, ...(advice ? { help: advice } : didYouMean(meant)) });
}

/** `operators` says what the language has, as people come with those of another. */
export function badExpression(file: SourceFile, { kind, offset }: ParseError, operators: string): Fault {
  const start = placeToShow(file.text, offset);
  const found = /^(\w+|[^\w\s()"']+|.)/su.exec(file.text.slice(start))?.[0] ?? "";
  const at = { file, start, end: start + found.length };
  if (kind === "too-deep") return new Fault({ code: "limit-exceeded", message: "the expression nests too deep", at });
  const message = found === "" ? "the expression is not complete" : `\`${abridge(found)}\` cannot stand here`;
  return new Fault({ code: "bad-expression", message, at, help: `the operators of this tree are ${operators}` });
}
