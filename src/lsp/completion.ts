import { type CompletionItem, CompletionItemKind, TextEdit } from "vscode-languageserver";
import { configuredDirectories } from "../languages/config-lb/evaluate/read-files.ts";
import { definitionsFile } from "../languages/config-lb/evaluate/tree-layout.ts";
import { expectedAfter, keywordOf } from "../languages/config-lb/syntax/parsers.ts";
import { SourceCache } from "../languages/config-lb/syntax/source-cache.ts";
import { lineAround } from "../source/source-file.ts";
import { rangeOf } from "./positions.ts";
import type { View, Workspace } from "./workspace.ts";

/** The definitions are read directly, as a new file or a target without its mainboard has no configuration yet. */
function options({ files }: Workspace, { tree, configuration }: View): CompletionItem[] {
  const parsed =
    tree === undefined
      ? undefined
      : new SourceCache(files, 0).parse(definitionsFile(tree), { dialect: "chip", kind: "definitions" });
  const defined =
    parsed && "statements" in parsed
      ? parsed.statements.flatMap((one) =>
          one.kind === "define" ? [{ name: one.name.text, comment: one.properties.comment }] : [],
        )
      : [...(configuration?.history.definitions.values() ?? [])];
  return defined.map(({ name, comment }) => ({ label: name, detail: comment, kind: CompletionItemKind.Variable }));
}

function directories({ files }: Workspace, { tree }: View, keyword: string): CompletionItem[] {
  if (tree === undefined || !/^(mainboard|chip|arch|cpu|northbridge|southbridge|superio)$/.test(keyword)) return [];
  const fits = (name: string): boolean =>
    keyword === "chip"
      ? name.includes("/") && !/^(mainboard|arch)\//.test(name)
      : keyword !== "arch" || !name.includes("/");
  const names = configuredDirectories(files, keyword === "chip" ? `${tree}/src` : `${tree}/src/${keyword}`);
  return names.filter(fits).map((label) => ({ label, kind: CompletionItemKind.Module }));
}

/** Asks the grammar what can come here. */
export function completions(workspace: Workspace, view: View, offset: number): CompletionItem[] {
  const { file, parsedText } = view.parsed;
  const lineStart = lineAround(file, offset).start;
  const typed = file.text.slice(lineStart, offset);
  if (typed.replace(/"(?:[^"\\]|\\.)*"/g, "").search(/["#]/) >= 0) return [];

  const before = (word: RegExp): { start: number; expected: readonly string[] } => {
    const start = offset - (word.exec(typed.slice(-200))?.[0].length ?? 0);
    const expected = expectedAfter(view.parsed, file.text.slice(0, start));
    // With an error further up, the earlier lines come from the repaired text.
    const repaired = parsedText.slice(0, lineStart) + file.text.slice(lineStart, start);
    return { start, expected: expected.length > 0 ? expected : expectedAfter(view.parsed, repaired) };
  };
  const asPath = before(/[-\w./]*$/);
  const { start, expected } = asPath.expected.includes("PATH") ? asPath : before(/[\w.]*$/);
  const keyword = /(\w+)\s+$/.exec(file.text.slice(Math.max(start - 200, 0), start))?.[1] ?? "";

  const range = rangeOf({ file, start, end: offset });
  return [
    ...expected
      .flatMap((label) => keywordOf(label) ?? [])
      .map((label) => ({ label, kind: CompletionItemKind.Keyword })),
    ...(expected.includes("NAME") && keyword !== "define" ? options(workspace, view) : []),
    ...(expected.includes("PATH") ? directories(workspace, view, keyword) : []),
  ].map(({ kind, ...item }) => ({
    ...item,
    kind: kind && workspace.client.knowsCompletionKind(kind) ? kind : undefined,
    textEdit: TextEdit.replace(range, item.label),
  }));
}
