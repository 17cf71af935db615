import path from "node:path";
import { attempt, type Diagnostic, diagnose, pathError } from "../diagnostics/diagnostic.ts";
import { diagnoseWarnings } from "../diagnostics/filter.ts";
import { COMMAND_FINGERPRINT, COMMAND_SCRIPT, MAKE_SCRIPT } from "../installation.ts";
import { BadCopy, type Configuration } from "../model/configuration.ts";
import { withCustomTemplates } from "../render/custom-templates.ts";
import { unsafeCharacterIn } from "../render/quoting.ts";
import { renderFiles } from "../render/templates.ts";
import { diskFiles } from "../source/disk.ts";
import type { SourceFile } from "../source/source-file.ts";
import { readSource } from "../source/sources.ts";
import { kindOf } from "../trees/kinds.ts";
import { completeConfiguration } from "./copies.ts";

export interface RenderOptions {
  /** A directory of EJS files that replace the built-in templates of the same names. They run as code. */
  readonly templates?: string | undefined;
}

/** A build directory in memory. */
export interface Output {
  readonly directory: string;
  /** The text of each file, by its path in the directory. */
  readonly files: ReadonlyMap<string, string>;
  /** @internal */
  readonly readAt: number;
}

export interface RenderResult {
  /** Undefined if there is an error. */
  readonly output: Output | undefined;
  readonly diagnostics: readonly Diagnostic[];
}

function unsafePath(configuration: Configuration, templates: string | undefined): Diagnostic | undefined {
  const { tree, buildDirectory, file } = configuration;
  const explain = (what: string, character: string): string =>
    `${what} has ${character === " " ? "a space" : JSON.stringify(character)} in its path, which make and the tree's rules cannot handle`;
  const inTree = unsafeCharacterIn(tree);
  if (inTree)
    return pathError(
      "unsafe-path",
      tree,
      explain("the tree", inTree),
      "move or rename it; a symbolic link is not enough",
    );

  const inBuild = unsafeCharacterIn(buildDirectory);
  if (inBuild) {
    const [message, help] = [explain("the build directory", inBuild), "choose another, for example with --out"];
    const namedDirectory = kindOf(configuration).namedDirectory?.(configuration);
    return namedDirectory?.text.includes(inBuild)
      ? diagnose({ code: "bad-target-name", message, at: namedDirectory, help })
      : pathError("unsafe-path", buildDirectory, message, help);
  }
  // These reach only the shell, quoted, where a line break is all that cannot be written.
  const broken = [file, templates, COMMAND_SCRIPT].find((one) => one && /[\n\r]/.test(one));
  return broken ? pathError("unsafe-path", broken, explain("this file", "\n"), "rename it") : undefined;
}

/** It is read once for all the targets that share their sources. */
function commandFingerprint({ sources }: Configuration): SourceFile[] {
  const file =
    sources.files === diskFiles ? sources.read(COMMAND_FINGERPRINT) : readSource(diskFiles, COMMAND_FINGERPRINT);
  return file.ok ? [file.value] : [];
}

function renderComplete(configuration: Configuration, options: RenderOptions): RenderResult {
  const refuse = (diagnostics: readonly Diagnostic[]): RenderResult => ({ output: undefined, diagnostics });
  const kind = kindOf(configuration);
  const directory = options.templates === undefined ? undefined : path.resolve(options.templates);
  const unsafe = unsafePath(configuration, directory);
  if (unsafe) return refuse([unsafe]);
  const read = directory === undefined ? undefined : withCustomTemplates(kind.templates, directory);
  if (read && !read.ok) return refuse(read.errors);

  const custom = read?.value;
  const templates = custom && directory ? { directory, count: custom.count } : undefined;
  const inputs = [...commandFingerprint(configuration), ...(custom?.files ?? [])];
  const rerun = { node: process.execPath, script: COMMAND_SCRIPT, makeScript: MAKE_SCRIPT, templates, inputs };
  const rendered = attempt(() => {
    const planned = kind.plan(configuration, rerun);
    const files = renderFiles(planned, custom?.templates ?? kind.templates);
    return {
      output: { directory: configuration.buildDirectory, files, readAt: configuration.sources.openedAt },
      diagnostics: diagnoseWarnings(
        planned.flatMap(({ warnings = [] }) => warnings),
        configuration.targetText,
      ),
    };
  });
  return rendered.ok ? rendered.value : refuse(rendered.errors);
}

/**
 * Makes the text of every generated file. The same input gives the same bytes.
 * The configuration is one from `configure`, or a copy of its fields. Any other gives the error `not-configured`.
 */
export function render(configuration: Configuration, options: RenderOptions = {}): RenderResult {
  try {
    return renderComplete(completeConfiguration(configuration), options);
  } catch (error) {
    if (error instanceof BadCopy) return { output: undefined, diagnostics: [error.diagnostic] };
    throw error;
  }
}
