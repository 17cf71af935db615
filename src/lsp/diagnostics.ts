import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  type Command,
  DiagnosticSeverity,
  DiagnosticTag,
  type Diagnostic as EditorDiagnostic,
  TextEdit,
  type WorkspaceEdit,
} from "vscode-languageserver";
import { diagnoseErrors, type Fix } from "../diagnostics/diagnostic.ts";
import { diagnoseWarnings } from "../diagnostics/filter.ts";
import { type Diagnostic, lint } from "../index.ts";
import { displayPlace } from "../source/source-file.ts";
import { rangeOf, rangeOfLocation } from "./positions.ts";
import type { View, Workspace } from "./workspace.ts";

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  note: DiagnosticSeverity.Information,
};

/** An error is shown wherever it is. A target may read a thousand files, whose warnings would bury the user's own. */
function isWorthShowing({ severity, file, related }: Diagnostic, views: readonly View[]): boolean {
  const sides = [file, ...related.map((side) => side.file)];
  return (
    severity === "error" || views.some(({ document }) => sides.includes(document.file.path) || document.concerns(file))
  );
}

/** The errors and lint findings of every target that is in use. A file that no target reads still gets its syntax checked. */
function currentFindings(views: readonly View[]): Diagnostic[] {
  const findings = lint(new Set(views.flatMap(({ result }) => result ?? [])));
  const unread = views.filter(
    ({ result, document }) => !result?.partial && !findings.some(({ file }) => file === document.file.path),
  );
  return [
    ...findings.filter((finding) => isWorthShowing(finding, views)),
    ...unread.flatMap(({ document }) => diagnoseErrors(document.syntaxErrors)),
    ...views.flatMap(({ document, result }) => diagnoseWarnings(document.warnings(result?.partial))),
  ];
}

function toEditor(finding: Diagnostic, workspace: Workspace): EditorDiagnostic {
  const places = [
    ...finding.related,
    ...finding.includedFrom.map((place) => ({ ...place, message: "read from here" })),
  ];
  const { relatedInformation } = workspace.client;
  const inWords = relatedInformation
    ? []
    : places.map((place) => `${displayPlace(place, workspace.root)}: ${place.message}`);
  const linked = places.map((place) => ({
    location: { uri: workspace.documents.uriOf(place.file), range: rangeOfLocation(place) },
    message: place.message,
  }));
  return {
    range: rangeOfLocation(finding),
    severity: SEVERITIES[finding.severity],
    code: finding.code,
    source: "newconfig",
    message: [finding.message, ...(finding.help ? [finding.help] : []), ...inWords].join("\n"),
    relatedInformation: relatedInformation ? linked : undefined,
  };
}

/** Editors dim what is tagged as unnecessary. */
function inactiveBranches({ client }: Workspace, { document, result }: View): EditorDiagnostic[] {
  if (!result?.partial) return [];
  return document.inactiveSpans(result.partial, result.target).map(({ at, message }) => ({
    range: rangeOf(at),
    severity: DiagnosticSeverity.Hint,
    tags: client.dimming ? [DiagnosticTag.Unnecessary] : undefined,
    code: "inactive-branch",
    source: "newconfig",
    message,
  }));
}

/** By URI. Every open document has an entry. */
export function diagnosticsByDocument(workspace: Workspace): Map<string, EditorDiagnostic[]> {
  const views = workspace.allViews();
  const byUri = new Map<string, EditorDiagnostic[]>(workspace.documents.uris().map((uri) => [uri, []]));
  for (const view of views) byUri.set(view.uri, inactiveBranches(workspace, view));
  for (const finding of currentFindings(views)) {
    const uri = workspace.documents.uriOf(finding.file);
    byUri.set(uri, [...(byUri.get(uri) ?? []), toEditor(finding, workspace)]);
  }
  return byUri;
}

/** The command whose argument is an edit. */
export const APPLY_FIX = "newconfig.applyFix";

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
      const { fix } = finding;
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
