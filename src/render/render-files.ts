import type { Problem } from "../diagnostics/diagnostic.ts";
import { noticeLine } from "./notice.ts";
import { runTemplate, type TemplateData, type Templates } from "./template.ts";

export interface PlannedFile {
  /** In the build directory. */
  readonly path: string;
  readonly template: string;
  /** A function is given the text of the files before this one, so that a stamp can hold their checksums. */
  readonly data: TemplateData | ((earlier: ReadonlyMap<string, string>) => TemplateData);
  /** What is amiss in it, and matters only if it is built from. */
  readonly warnings?: readonly Problem[];
}

/** The text of every generated file, by its path in the build directory. */
export function renderFiles(planned: readonly PlannedFile[], templates: Templates): Map<string, string> {
  const files = new Map<string, string>();
  for (const { path, template, data } of planned)
    files.set(
      path,
      noticeLine(path) + runTemplate(templates, template, typeof data === "function" ? data(files) : data),
    );
  return files;
}
