import { createRequire } from "node:module";
import path from "node:path";

/** This file, and each bundle that it ends up in, lies one directory below the package's top. */
export const PACKAGE_DIRECTORY: string = path.dirname(import.meta.dirname);

export const COMMAND_SCRIPT: string = path.join(PACKAGE_DIRECTORY, "bin/newconfig.js");

export const COMMAND_BUNDLE: string = path.join(PACKAGE_DIRECTORY, "dist/newconfig.cjs");

/** A hash of that bundle, which holds the built-in templates too. When it changes, so may the output. */
export const COMMAND_FINGERPRINT: string = path.join(PACKAGE_DIRECTORY, "dist/newconfig.sha256");

/** What the Makefile of a Kconfig tree runs to build. */
export const MAKE_SCRIPT: string = path.join(PACKAGE_DIRECTORY, "dist/make.cjs");

export const C_GRAMMAR: string = path.join(PACKAGE_DIRECTORY, "dist/tree-sitter-c.wasm");

/** Loads a bundle that only some calls need, so that the others do not pay for it. */
export function requireBundle<Exports>(
  name: "ejs" | "lsp" | "node-sqlite3-wasm" | "pages" | "web-tree-sitter",
): Exports {
  return createRequire(import.meta.filename)(path.join(PACKAGE_DIRECTORY, `dist/${name}.cjs`)) as Exports;
}
