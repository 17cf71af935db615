import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  type Command,
  TextEdit,
  type WorkspaceEdit,
} from "vscode-languageserver";
import type { Diagnostic } from "../index.ts";
import type { Fix } from "../languages/editor.ts";
import { currentFindings, toEditor } from "./diagnostics.ts";
import { offsetAt, rangeOf, rangeOfLocation } from "./positions.ts";
import type { View, Workspace } from "./workspace.ts";

/** The command whose argument is an edit. */
export const APPLY_FIX = "newconfig.applyFix";

function fixFor({ document }: View, finding: Diagnostic): Fix | undefined {
  const { file } = document;
  const { replacement, cure, line, endLine } = finding;
  if (cure) return { ...cure, edits: cure.edits.map(({ start, end, text }) => ({ at: { file, start, end }, text })) };
  const range = rangeOfLocation(finding);
  const at = { file, start: offsetAt(file, range.start), end: offsetAt(file, range.end) };
  const own = document.fix(finding, at.start);
  if (own || replacement === undefined || endLine !== line) return own;
  return { title: `Change to \`${replacement}\``, edits: [{ at, text: replacement }] };
}

function editOf({ documents }: Workspace, view: View, { edits }: Fix): WorkspaceEdit {
  const changes: Record<string, TextEdit[]> = {};
  for (const { at, text } of edits) {
    // A file may be open under two URIs.
    const uri = at.file.path === view.document.file.path ? view.uri : documents.uriOf(at.file.path);
    changes[uri] = [...(changes[uri] ?? []), TextEdit.replace(rangeOf(at), text)];
  }
  return { changes };
}

export function quickFixes(
  workspace: Workspace,
  view: View,
  { range, context }: CodeActionParams,
): (CodeAction | Command)[] {
  const { fixes, preferredFixes } = workspace.client;
  const isWanted = context?.only?.some((kind) => kind === CodeActionKind.Empty || kind === CodeActionKind.QuickFix);
  if (fixes === "none" || isWanted === false) return [];
  const isHere = ({ file, line }: Diagnostic): boolean =>
    file === view.document.file.path && range.start.line < line && line <= range.end.line + 1;
  return currentFindings(workspace.allViews())
    .filter(isHere)
    .flatMap((finding): CodeAction | Command | [] => {
      const fix = fixFor(view, finding);
      if (!fix) return [];
      const edit = editOf(workspace, view, fix);
      if (fixes === "commands") return { title: fix.title, command: APPLY_FIX, arguments: [edit] };
      return {
        title: fix.title,
        kind: CodeActionKind.QuickFix,
        isPreferred: preferredFixes || undefined,
        diagnostics: [toEditor(finding, workspace)],
        edit,
      };
    });
}
