import { requireBundle } from "../../installation.ts";

/** The server ends the process itself. */
export function serveEditor(): Promise<never> {
  requireBundle<typeof import("../../lsp/server.ts")>("lsp").serve();
  return new Promise(() => {});
}
