import path from "node:path";
import { requireBundle } from "../installation.ts";
import { EJS_OPTIONS, type Template, type Templates } from "../render/template.ts";
import { type Diagnostic, diagnose, Fault, pathError } from "../source/diagnostic.ts";
import { diskFiles } from "../source/disk.ts";
import { namesIn } from "../source/file-system.ts";
import { readSource } from "../source/read-source.ts";
import { lineSpan, type SourceFile } from "../source/source-file.ts";
import { closestSpelling } from "../source/suggest.ts";

/** EJS puts the line at the top of its message, and the reason at the bottom. */
function templateFault(file: SourceFile, error: unknown): Fault {
  const text = error instanceof Error ? error.message : String(error);
  const line = Number(/^.*:(\d+)\n/.exec(text)?.[1] ?? 1);
  const reason =
    error instanceof SyntaxError ? text.replace(/ in \/.*| while compiling.*/s, "") : text.split("\n").at(-1);
  return new Fault({ code: "template-error", message: `the template fails: ${reason}`, at: lineSpan(file, line) });
}

function compileTemplate(file: SourceFile): Template {
  // Only a run with its own templates pays for loading EJS. Ours are compiled when newconfig is built.
  const ejs = requireBundle<typeof import("./ejs.ts")>("ejs");
  const destructuredLocals = [...EJS_OPTIONS.destructuredLocals, "includeTemplate"];
  const compiled = ejs.compile(`<% include = includeTemplate; %>${file.text}`, {
    ...EJS_OPTIONS,
    destructuredLocals,
    filename: file.path,
  });
  return (data, includeTemplate) => {
    try {
      return compiled({ ...data, includeTemplate });
    } catch (error) {
      throw error instanceof Fault ? error : templateFault(file, error);
    }
  };
}

/** The built-in templates, with those of a directory in their place. `files` are the ones that were read. */
export function withCustomTemplates(
  builtIn: Templates,
  directory: string,
): { templates: Templates; files: string[] } | Diagnostic {
  if (diskFiles.kind(directory) !== "directory")
    return pathError("no-such-templates", directory, "this is not a directory of templates");
  const templates = new Map(builtIn);
  const files = namesIn(diskFiles, directory).flatMap((name) =>
    /^[^.].*\.ejs$/.test(name) ? [path.join(directory, name)] : [],
  );
  const sources: SourceFile[] = [];
  for (const file of files) {
    const source = readSource(diskFiles, file);
    if ("code" in source) return pathError(source.code, file, `the template ${source.reason}`);
    sources.push(source);
  }
  const included = sources.flatMap(({ text }) => text.match(/(?<=\binclude\(\s*["'`])[^"'`]+/g) ?? []);
  for (const source of sources) {
    const name = path.basename(source.path, ".ejs");
    if (!builtIn.has(name) && !included.includes(name)) {
      const meant = closestSpelling(name, builtIn.keys());
      const help = meant
        ? `did you mean ${meant}.ejs?`
        : `the templates are ${[...builtIn.keys()].join(", ")}, each with .ejs`;
      return pathError("unknown-template", source.path, `${name}.ejs replaces no template, and none includes it`, help);
    }
    try {
      templates.set(name, compileTemplate(source));
    } catch (error) {
      return diagnose(templateFault(source, error).problem);
    }
  }
  return { templates, files };
}
