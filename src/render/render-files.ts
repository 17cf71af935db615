import { noticeLine } from "./notice.ts";
import type { TemplateData, Templates } from "./template.ts";
import { runTemplate } from "./template.ts";

export interface PlannedFile {
  /** In the build directory. */
  readonly path: string;
  readonly template: string;
  readonly data: TemplateData;
}

/** The text of every generated file, by its path in the build directory. */
export function renderFiles(planned: readonly PlannedFile[], templates: Templates): Map<string, string> {
  return new Map(
    planned.map(({ path, template, data }) => [path, noticeLine(path) + runTemplate(templates, template, data)]),
  );
}
