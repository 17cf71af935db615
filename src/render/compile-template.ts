// EJS gives no line for a syntax error, and for other errors the last one that it counted, which is wrong after a branch
// or within a long tag. So each tag is numbered, and the line that V8 reports is traced back to one.
import vm from "node:vm";
import { Fault, type RelatedSpan } from "../diagnostics/diagnostic.ts";
import { requireBundle } from "../installation.ts";
import {
  lineAround,
  lineNumberAt,
  lineSpan,
  type Origin,
  type SourceFile,
  type Span,
  textOf,
} from "../source/source-file.ts";
import { EJS_OPTIONS, type Template } from "./template.ts";
import { type Tag, tagsOf } from "./template-tags.ts";

interface Script {
  readonly file: SourceFile;
  readonly tags: readonly Tag[];
  /** Of the JavaScript. */
  readonly lines: readonly string[];
}

const TAG_NUMBER = /\/\*tag (\d+)\*\//;

function failure(reason: string, at: Span, related: readonly RelatedSpan[] = []): Fault {
  return new Fault({ code: "template-error", message: `the template fails: ${reason}`, at, related });
}

function scriptOf(file: SourceFile): Script {
  const tags = tagsOf(file);
  const unclosed = tags.find(({ isClosed }) => !isClosed);
  if (unclosed) throw failure("this tag has no %>", lineAround(file, unclosed.start));
  const numbered = tags.map(({ start }, index) => `${file.text.slice(tags[index - 1]?.start, start)}/*tag ${index}*/ `);
  // Only a run with its own templates pays for loading EJS. Ours are compiled when newconfig is built.
  const { functionBody } = requireBundle<typeof import("./ejs.ts")>("ejs");
  const body = functionBody(numbered.join("") + file.text.slice(tags.at(-1)?.start), EJS_OPTIONS);
  return { file, tags, lines: `"use strict";${body}`.split(/(?<=[\n\u2028\u2029])/) };
}

/** `data` gives the variables, as `with` would. */
function compile({ file, lines }: Script, data: object = {}): ReturnType<typeof vm.compileFunction> {
  const options = { filename: file.path, contextExtensions: [data] };
  return vm.compileFunction(lines.join(""), ["locals", "escapeFn", "include"], options);
}

/** The template's line for one of the script, counted from 1. What follows a tag counts as its last line. */
function templateLine({ file, tags, lines }: Script, line: number): Span {
  const tagLine = lines.slice(0, line).findLastIndex((text) => TAG_NUMBER.test(text)) + 1;
  const { start = 0, end = 0 } = tags[Number(TAG_NUMBER.exec(lines[tagLine - 1] ?? "")?.[1])] ?? {};
  return lineSpan(file, Math.min(lineNumberAt(file, start) + line - tagLine, lineNumberAt(file, end)));
}

/** The innermost line of a script in an error's stack. */
function lineInStack({ file }: Script, error: unknown): number | undefined {
  if (!(error instanceof Error)) return undefined;
  const [, ...afterPaths] = (error.stack ?? "").replace(error.message, "").split(`${file.path}:`);
  return afterPaths.map((text) => Number.parseInt(text, 10)).find((line) => line > 0);
}

function syntaxErrorIn(script: Script): Error | undefined {
  try {
    compile(script);
    return undefined;
  } catch (error) {
    return error as Error;
  }
}

function checkSyntax(script: Script): void {
  const error = syntaxErrorIn(script);
  if (!error) return;
  const { lines } = script;
  const line = lineInStack(script, error) ?? lines.length;
  if (line < lines.length) throw failure(error.message, templateLine(script, line));
  // The end came too early. The culprit is the line after the longest start that is complete.
  const complete = lines.findLastIndex((_, count) => !syntaxErrorIn({ ...script, lines: lines.slice(0, count) }));
  throw failure("what this line opens is never closed", templateLine(script, complete + 1));
}

const withOutermost = (origin: Origin | undefined, at: Span): Origin =>
  origin ? { at: origin.at, via: withOutermost(origin.via, at) } : { at };

function runFailure(script: Script, error: unknown): Fault {
  const { file, tags } = script;
  const line = lineInStack(script, error);
  const at = line === undefined ? undefined : templateLine(script, line);
  if (error instanceof Fault)
    return at ? new Fault({ ...error.problem, via: withOutermost(error.problem.via, at) }) : error;
  const reason = error instanceof Error ? error.message : String(error);
  if (at) return failure(reason, at);
  // Only an Error has a stack.
  const [first = lineSpan(file, 1), ...others] = tags.flatMap((tag) =>
    [...textOf(tag).matchAll(/\bthrow\b/g)].map(({ index }) => lineAround(file, tag.start + index)),
  );
  return failure(
    reason,
    first,
    others.map((other) => ({ at: other, message: "or here" })),
  );
}

/** Compiling and running both throw a Fault at the template's line. */
export function compileTemplate(file: SourceFile): Template {
  const script = scriptOf(file);
  checkSyntax(script);
  return (data, include) => {
    try {
      return compile(script, data)(data, EJS_OPTIONS.escape, include);
    } catch (error) {
      throw runFailure(script, error);
    }
  };
}
