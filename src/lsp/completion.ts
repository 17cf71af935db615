import { type CompletionItem, CompletionItemKind, TextEdit } from "vscode-languageserver";
import type { Completion } from "../languages/editor.ts";
import { rangeOf } from "./positions.ts";
import type { View, Workspace } from "./workspace.ts";

const KINDS: Readonly<Record<Completion["kind"], CompletionItemKind>> = {
  keyword: CompletionItemKind.Keyword,
  option: CompletionItemKind.Variable,
  directory: CompletionItemKind.Module,
};

export function completions(
  { client }: Workspace,
  { document, configuration }: View,
  offset: number,
): CompletionItem[] {
  return document.completions(offset, configuration).map(({ kind, text, detail, replaces }) => ({
    label: text,
    detail,
    kind: client.knowsCompletionKind(KINDS[kind]) ? KINDS[kind] : undefined,
    textEdit: TextEdit.replace(rangeOf(replaces), text),
  }));
}
