import { textOf } from "../../../source/source-file.ts";
import type { OutlineEntry } from "../../editor.ts";
import type { Statement } from "../syntax/statements.ts";
import { headOf } from "../syntax/walk.ts";

const ENTRY_KINDS: Partial<Record<Statement["kind"], OutlineEntry["kind"]>> = {
  mainboard: "board",
  romimage: "image",
  part: "chip",
  device: "device",
  define: "option",
};

/** Images, chips and devices as they nest, and the definitions of an Options.lb. An `if` is looked through. */
export function outline(statements: readonly Statement[]): OutlineEntry[] {
  return statements.flatMap((statement) => {
    const children = "body" in statement ? outline(statement.body) : [];
    const kind = ENTRY_KINDS[statement.kind];
    if (kind === undefined) return children;
    const head = headOf(statement);
    const [keyword, ...rest] = textOf(head).replaceAll('"', " ").trim().split(/\s+/);
    const detail = statement.kind === "device" ? `device, ${statement.enabled ? "on" : "off"}` : keyword;
    return [{ kind, name: rest.join(" ") || "?", detail, at: statement.at, head, children }];
  });
}
