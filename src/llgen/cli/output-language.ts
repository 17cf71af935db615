import fs from "node:fs";
import path from "node:path";
import vm from "node:vm";
import { WrongCall } from "../../terminal/terminal.ts";
import { type ModuleFormat, toJavaScript } from "../emit/javascript.ts";

const COMMONJS_NAMES = ["exports", "require", "module", "__filename", "__dirname"];

/** How Node loads a .js file in this directory: the nearest package.json decides. */
function packageFormat(directory: string): ModuleFormat {
  const manifest = path.join(directory, "package.json");
  const parent = path.dirname(directory);
  if (!fs.existsSync(manifest)) return parent === directory ? "commonjs" : packageFormat(parent);
  try {
    const { type } = JSON.parse(new TextDecoder().decode(fs.readFileSync(manifest))) as { type?: unknown };
    return type === "module" ? "module" : "commonjs";
  } catch (error) {
    throw new WrongCall(`cannot tell the kind of module from ${manifest}: ${(error as Error).message}`);
  }
}

/** Throws where the grammar's code needs an ES module, as `import.meta` does. Nothing runs. */
function toCommonJs(typeScript: string): string {
  const code = toJavaScript(typeScript, "commonjs");
  try {
    vm.compileFunction(code, COMMONJS_NAMES);
    return code;
  } catch (error) {
    const reason = (error as Error).message;
    throw new WrongCall(`the grammar's code is not valid CommonJS (${reason}); for an ES module, write a .mjs file`);
  }
}

/** A generated parser in the language that the file's name promises. Its directory must exist. */
export function inLanguageOf(file: string, typeScript: string): string {
  const extension = path.extname(file);
  const isCommonJs =
    extension === ".cjs" || (extension === ".js" && packageFormat(fs.realpathSync(path.dirname(file))) === "commonjs");
  if (isCommonJs) return toCommonJs(typeScript);
  return [".js", ".mjs", ".jsx"].includes(extension) ? toJavaScript(typeScript, "module") : typeScript;
}
