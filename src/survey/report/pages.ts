// The entry of a bundle of its own, which only a run that makes a page loads.
import { createHash } from "node:crypto";
import ejs from "ejs";
import { PAGE_FILES } from "../../generated/pages.ts";
import { NOTICE } from "../../render/notice.ts";
import { getOrSet } from "../../source/maps.ts";

const hashOf = (text: string): string => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

/** One HTML file. Its policy lets nothing run or load but its own style and script. */
export function renderPage(name: "report" | "impact", title: string, data: object): string {
  const compiled = new Map<string, ejs.TemplateFunction>();
  function include(template: string, locals: object): string {
    const run = getOrSet(compiled, template, () => ejs.compile(PAGE_FILES[`${template}.ejs`] ?? ""));
    return run({ ...locals, include });
  }
  const { "page.css": style = "", "page.ts": script = "" } = PAGE_FILES;
  const policy = `default-src 'none'; style-src ${hashOf(style)}; script-src ${hashOf(script)}`;
  return include("page", { notice: NOTICE, policy, title, style, script, body: include(name, data) });
}
