import { transform } from "sucrase";

export type ModuleFormat = "module" | "commonjs";

/** TypeScript without its types. Every line keeps its number. Throws for a syntax error. */
export function toJavaScript(code: string, format: ModuleFormat): string {
  return transform(code, {
    transforms: format === "module" ? ["typescript"] : ["typescript", "imports"],
    disableESTransforms: true,
  }).code;
}
