import path from "node:path";
import { attempt, pathFailure, type Result, success } from "../diagnostics/diagnostic.ts";
import { diskFiles } from "../source/disk.ts";
import { findFiles, namesIn } from "../source/file-system.ts";
import { readSource } from "../source/read-source.ts";
import { type SourceFile, textOf } from "../source/source-file.ts";
import { closestSpelling } from "../source/suggest.ts";
import { compileTemplate } from "./compile-template.ts";
import type { Template, Templates } from "./template.ts";
import { tagsOf } from "./template-tags.ts";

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
    // A computed name may be this one, but a slip in a built-in name is likelier.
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
