import path from "node:path";
import vm from "node:vm";
import { attempt, Fault, pathFailure, type RelatedSpan, type Result, success } from "../diagnostics/diagnostic.ts";
import { requireBundle } from "../installation.ts";
import { diskFiles } from "../source/disk.ts";
import { findFiles, namesIn } from "../source/file-system.ts";
import {
  lineAround,
  lineNumberAt,
  lineSpan,
  type Origin,
  type SourceFile,
  type Span,
  textOf,
} from "../source/source-file.ts";
import { readSource } from "../source/sources.ts";
import { closestSpelling } from "../source/wording.ts";
import { EJS_OPTIONS, type Template, type Templates } from "./templates.ts";

/** An EJS tag. The span is what stands between its delimiters. */
interface Tag extends Span {
  readonly isComment: boolean;
  readonly isClosed: boolean;
}

/** `<%%` and `%%>` stand for the delimiters themselves. */
const TAG = /<%%|(?<opener><%[-=_#]?)(?<content>.*?)(?=<%|%%>|(?<closer>%>)|$)/gs;

function tagsOf(file: SourceFile): Tag[] {
  return [...file.text.matchAll(TAG)].flatMap(({ index, groups: { opener, content = "", closer } = {} }) => {
    if (opener === undefined) return [];
    const start = index + opener.length;
    return [{ file, start, end: start + content.length, isComment: opener === "<%#", isClosed: closer !== undefined }];
  });
}

// EJS gives no line for a syntax error, and for other errors the last one that it counted, which is wrong after a branch
// or within a long tag. So each tag is numbered, and the line that V8 reports is traced back to one.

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
function compileTemplate(file: SourceFile): Template {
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

const DEEPEST_INCLUDE = 100;

const isTemplateName = (name: string): boolean => /^[^.].*\.ejs$/.test(name);

/** A file's key in `Templates`. */
const nameOf = (directory: string, file: string): string =>
  file.endsWith(".ejs") ? path.relative(directory, file.slice(0, -".ejs".length)) : file;

/** The files that an `include` may mean, best first: beside the including file, then in the templates' directory. */
function filesMeant(directory: string, from: string, written: string): string[] {
  const names = written.endsWith(".ejs") ? [written] : [`${written}.ejs`, ...(path.extname(written) ? [written] : [])];
  return [path.dirname(from), directory].flatMap((base) => names.map((name) => path.resolve(base, name)));
}

/** What each `include` names. Undefined for a name that is computed. */
function includesOf(source: SourceFile): (string | undefined)[] {
  const calls = /(?<![.\w])include\s*\(\s*(?:(["'`])((?:(?!\1|\$\{).)*)\1\s*[,)])?/g;
  return tagsOf(source).flatMap((tag) =>
    tag.isComment ? [] : [...textOf(tag).matchAll(calls)].map((call) => call[2]),
  );
}

/** All is read before anything runs, since make must be told which files to watch. */
function readTemplates(builtIn: Templates, directory: string): Result<SourceFile[]> {
  const atTop = namesIn(diskFiles, directory).flatMap((name) =>
    isTemplateName(name) ? [path.join(directory, name)] : [],
  );
  const exists = (file: string): boolean => builtIn.has(nameOf(directory, file)) || diskFiles.kind(file) === "file";
  const wanted = new Set(atTop);
  const included = new Set<string>();
  const sources: SourceFile[] = [];
  let computesNames = false;
  for (const file of wanted) {
    const source = readSource(diskFiles, file);
    if (!source.ok) return pathFailure(source.code, file, `the template ${source.reason}`);
    sources.push(source.value);
    for (const written of includesOf(source.value)) {
      if (written === undefined) {
        if (!computesNames) for (const any of findFiles(diskFiles, directory, isTemplateName)) wanted.add(any);
        computesNames = true;
        continue;
      }
      const meant = filesMeant(directory, file, written).find(exists);
      if (meant === undefined || builtIn.has(nameOf(directory, meant))) continue;
      wanted.add(meant);
      included.add(meant);
    }
  }
  for (const file of atTop) {
    const name = nameOf(directory, file);
    if (builtIn.has(name) || included.has(file)) continue;
    const meant = closestSpelling(name, builtIn.keys());
    // A computed name may be this one, but a typo in a built-in name is likelier.
    if (computesNames && !meant) continue;
    const help = meant
      ? `did you mean ${meant}.ejs?`
      : `the templates are ${[...builtIn.keys()].join(", ")}, each with .ejs`;
    return pathFailure(
      "unknown-template",
      file,
      `${name}.ejs replaces no template, and none includes it by name`,
      help,
    );
  }
  return success(sources);
}

/**
 * The built-in templates, with those of a directory in their place.
 * `files` are the ones that were read, and `count` is how many lie directly in the directory.
 */
export function withCustomTemplates(
  builtIn: Templates,
  directory: string,
): Result<{ templates: Templates; files: SourceFile[]; count: number }> {
  if (diskFiles.kind(directory) !== "directory")
    return pathFailure("no-such-templates", directory, "this is not a directory of templates");
  const read = readTemplates(builtIn, directory);
  if (!read.ok) return read;
  const sources = read.value;

  const templates = new Map(builtIn);
  let depth = 0;
  function withPathIncludes(template: Template, from: string): Template {
    return (data, include) =>
      template(data, (written, more) => {
        const names = filesMeant(directory, from, String(written)).map((file) => nameOf(directory, file));
        const name = names.find((one) => templates.has(one));
        if (name === undefined) throw new Error(`there is no template called ${written}`);
        if (depth >= DEEPEST_INCLUDE) throw new Error(`includes are nested more than ${DEEPEST_INCLUDE} deep`);
        depth++;
        try {
          return include(name, more);
        } finally {
          depth--;
        }
      });
  }
  const count = sources.filter(
    ({ path: file }) => path.dirname(file) === directory && isTemplateName(path.basename(file)),
  ).length;
  return attempt(() => {
    for (const source of sources)
      templates.set(nameOf(directory, source.path), withPathIncludes(compileTemplate(source), source.path));
    return { templates, files: sources, count };
  });
}
