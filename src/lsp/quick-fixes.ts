import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  type Command,
  type Range,
  TextEdit,
} from "vscode-languageserver";
import type { Diagnostic } from "../index.ts";
import { statementsIn } from "../languages/config-lb/syntax/walk.ts";
import { lineAround, textOf } from "../source/source-file.ts";
import { currentFindings, toEditor } from "./diagnostics.ts";
import { contains, nameAt, offsetAt, positionAt, rangeOfLocation } from "./positions.ts";
import type { View, Workspace } from "./workspace.ts";

/** The command whose argument is an edit. */
export const APPLY_FIX = "newconfig.applyFix";

type Fix = { readonly title: string; readonly edit: TextEdit };

/** Right before the statement is always in the part that needs it. For a resource, that statement is its device. */
function addUses({ parsed: { file, statements } }: View, range: Range): Fix | undefined {
  const offset = offsetAt(file, range.start);
  const statement = statementsIn(statements).findLast(({ at }) => contains(at, offset));
  if (!statement) return undefined;
  const { start } = statement.at;
  const before = textOf({ ...lineAround(file, start), end: start });
  const uses = `uses ${nameAt(file, offset).text}`;
  return {
    title: `Add \`${uses}\``,
    edit: TextEdit.insert(positionAt(file, start), before.trim() === "" ? `${uses}\n${before}` : `${uses} `),
  };
}

function fixFor(view: View, finding: Diagnostic): Fix | undefined {
  const { code, replacement, line, endLine } = finding;
  const range = rangeOfLocation(finding);
  if (code === "missing-uses") return addUses(view, range);
  if (replacement === undefined || endLine !== line) return undefined;
  return { title: `Change to \`${replacement}\``, edit: TextEdit.replace(range, replacement) };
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
    file === view.parsed.file.path && range.start.line < line && line <= range.end.line + 1;
  return currentFindings(workspace.allViews())
    .filter(isHere)
    .flatMap((finding): CodeAction | Command | [] => {
      const fix = fixFor(view, finding);
      if (!fix) return [];
      const edit = { changes: { [view.uri]: [fix.edit] } };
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
