import { createRequire } from "node:module";
import path from "node:path";
import { PACKAGE_DIRECTORY } from "../../installation.ts";

/** The server is a bundle of its own, so that the other commands do not pay for it. It ends the process itself. */
export function serveEditor(): Promise<never> {
  const server = createRequire(import.meta.filename)(path.join(PACKAGE_DIRECTORY, "dist/lsp.cjs"));
  (server as typeof import("../../lsp/server.ts")).serve();
  return new Promise(() => {});
}
