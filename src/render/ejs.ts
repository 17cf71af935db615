// The entry of a bundle of its own, which only a run with --templates loads.
import ejs from "ejs";

/** The body of a template's function of `locals`, `escapeFn` and `include`. It may have syntax errors. */
export function functionBody(text: string, options: ejs.Options): string {
  const template = new ejs.Template(text, { ...options, compileDebug: false });
  try {
    template.compile();
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
  }
  return template.source;
}
