import { type CompletionItem, CompletionItemKind, TextEdit } from "vscode-languageserver";
import type { Completion } from "../languages/editor.ts";
import { rangeOf } from "./positions.ts";
import type { View, Workspace } from "./workspace.ts";

const KINDS: Readonly<Record<Completion["kind"], CompletionItemKind>> = {
  keyword: CompletionItemKind.Keyword,
  option: CompletionItemKind.Variable,
  field: CompletionItemKind.Field,
  device: CompletionItemKind.Reference,
  directory: CompletionItemKind.Module,
};

export function completions(
  { client }: Workspace,
  { document, configuration }: View,
  offset: number,
): CompletionItem[] {
  return document
    .completions(offset, configuration)
    .map(({ kind, text, inserts, detail, documentation, replaces }) => ({
      label: text,
      detail,
      documentation,
      kind: client.knowsCompletionKind(KINDS[kind]) ? KINDS[kind] : undefined,
      textEdit: TextEdit.replace(rangeOf(replaces), inserts ?? text),
    }));
}
