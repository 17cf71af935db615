import type { Problem } from "../diagnostics/diagnostic.ts";
import { noticeLine } from "./notice.ts";

/** What a template sees. Each language says what the two hold. */
export interface TemplateData {
  readonly build: object;
  /** Undefined for the files of the build directory itself. */
  readonly image: object | undefined;
}

/** Runs another template with the same data, and `more`. */
type Include = (name: string, more?: object) => string;

export type Template = (data: TemplateData, include: Include) => string;

/** By name, without `.ejs`. */
export type Templates = ReadonlyMap<string, Template>;

/** For our templates and for replacements alike. `<%= %>` prints text as it is, since none of it is HTML. */
export const EJS_OPTIONS = {
  strict: true,
  destructuredLocals: ["build", "image"],
  escape: (value: unknown): string => (value ?? "") as string,
};

export function runTemplate(templates: Templates, name: string, data: TemplateData): string {
  const template = templates.get(name);
  if (!template) throw new Error(`there is no template called ${name}`);
  return template(data, (other, more) => runTemplate(templates, other, more ? { ...data, ...more } : data));
}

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
