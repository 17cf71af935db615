import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  type Command,
  TextEdit,
  type WorkspaceEdit,
} from "vscode-languageserver";
import type { Fix } from "../diagnostics/diagnostic.ts";
import type { Diagnostic } from "../index.ts";
import { currentFindings, toEditor } from "./diagnostics.ts";
import { offsetAt, rangeOf, rangeOfLocation } from "./positions.ts";
import type { View, Workspace } from "./workspace.ts";

/** The command whose argument is an edit. */
export const APPLY_FIX = "newconfig.applyFix";

function fixFor({ document }: View, finding: Diagnostic): Fix | undefined {
  return document.fix(finding, offsetAt(document.file, rangeOfLocation(finding).start)) ?? finding.fix;
}

function editOf({ uri, document: { file } }: View, { edits }: Fix): WorkspaceEdit {
  const changes = edits.map(({ start, end, text }) => TextEdit.replace(rangeOf({ file, start, end }), text));
  return { changes: { [uri]: changes } };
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
      const edit = editOf(view, fix);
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
