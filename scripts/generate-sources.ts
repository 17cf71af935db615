import fs from "node:fs";
import path from "node:path";
import ejs from "ejs";
import { transformSync } from "esbuild";
import { EJS_OPTIONS } from "../src/render/templates.ts";
import { generateParser } from "./generate-parser.ts";

const DIRECTORY = "src/generated";

/** The functions that EJS makes of the templates, so that a run need neither load EJS nor compile them. */
function compiledTemplates(directory: string): string {
  const entries = fs
    .readdirSync(directory)
    .filter((name) => name.endsWith(".ejs"))
    .sort()
    .map((name) => {
      const { Template } = ejs as unknown as {
        Template: new (text: string, options: object) => { compile(): void; source: string };
      };
      const template = new Template(fs.readFileSync(path.join(directory, name), "utf8"), {
        ...EJS_OPTIONS,
        compileDebug: false,
      });
      template.compile();
      return `[${JSON.stringify(path.basename(name, ".ejs"))}, (locals, include) => {\n${template.source}}],`;
    });
  return `import { EJS_OPTIONS } from "../render/templates.ts";
const escapeFn = EJS_OPTIONS.escape;
export const BUILT_IN_TEMPLATES = new Map([\n${entries.join("\n")}\n]);\n`;
}

/** A module for the templates at the top, and one for those of each directory. */
function templateModules(): [name: string, text: string][] {
  const sets = fs.readdirSync("templates", { withFileTypes: true }).filter((entry) => entry.isDirectory());
  return ["templates", ...sets.map(({ name }) => `templates/${name}`)].flatMap((directory) => {
    const module = directory.replace("/", "-");
    return [
      [`${module}.js`, compiledTemplates(directory)],
      [`${module}.d.ts`, 'export const BUILT_IN_TEMPLATES: import("../render/templates.ts").Templates;\n'],
    ];
  });
}

/** The parser of llgen's own notation is under version control, since it is needed to make the others. */
function parserModules(): [name: string, text: string][] {
  return fs
    .readdirSync("grammar")
    .filter((name) => name.endsWith(".g") && name !== "notation.g")
    .map((name) => [
      name.replace(/\.g$/, "-parser.ts"),
      generateParser(`grammar/${name}`, "../llgen/runtime/index.ts"),
    ]);
}

/** The templates of the HTML pages, and their style and script as a browser gets them. */
function pageFiles(): string {
  const names = fs.readdirSync("pages").filter((name) => /\.(ejs|css|ts)$/.test(name));
  const entries = names.sort().map((name) => {
    const text = fs.readFileSync(`pages/${name}`, "utf8");
    return [name, name.endsWith(".ts") ? transformSync(text, { loader: "ts", format: "iife" }).code : text];
  });
  return `export const PAGE_FILES: Readonly<Record<string, string>> = ${JSON.stringify(Object.fromEntries(entries))};\n`;
}

/** Files of llgen's runtime as one text, for parsers that stand alone. */
function runtimeText(...names: string[]): string {
  const texts = names.map((name) => fs.readFileSync(`src/llgen/runtime/${name}.ts`, "utf8"));
  return texts.map((text) => text.replace(/^import [^;]*;\n+/gm, "")).join("\n");
}

export function generateSources(): void {
  const runtime = {
    core: runtimeText("vocabulary", "parse-error", "scanner", "scanners"),
    planner: runtimeText("planner"),
  };
  const { version } = JSON.parse(fs.readFileSync("package.json", "utf8")) as { version: string };
  const files = {
    ...Object.fromEntries([...parserModules(), ...templateModules()]),
    "runtime-source.ts": `export const RUNTIME_SOURCE = ${JSON.stringify(runtime, null, 2)};\n`,
    "pages.ts": pageFiles(),
    "version.ts": `export const VERSION: string = ${JSON.stringify(version)};\n`,
  };
  fs.mkdirSync(DIRECTORY, { recursive: true });
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(DIRECTORY, name), text);
}
