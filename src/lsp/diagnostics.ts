import { DiagnosticSeverity, DiagnosticTag, type Diagnostic as EditorDiagnostic } from "vscode-languageserver";
import { type Diagnostic, lint } from "../index.ts";
import type { LbConfiguration } from "../languages/config-lb/model/configuration.ts";
import type { Context } from "../languages/config-lb/syntax/statements.ts";
import { diagnose } from "../source/diagnostic.ts";
import { displayPlace } from "../source/format-diagnostic.ts";
import { type Span, textOf } from "../source/source-file.ts";
import { rangeOf, rangeOfLocation } from "./positions.ts";
import type { View, Workspace } from "./workspace.ts";

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  note: DiagnosticSeverity.Information,
};

/** The errors and lint findings of every target that is in use. A file that no target reads still gets its syntax checked. */
export function currentFindings(views: readonly View[]): Diagnostic[] {
  const findings = lint(new Set(views.flatMap(({ result }) => result ?? [])));
  const unread = views.filter(
    ({ result, parsed }) => !result?.partial && !findings.some(({ file }) => file === parsed.file.path),
  );
  return [...findings, ...unread.flatMap(({ parsed }) => parsed.problems.map((problem) => diagnose(problem)))];
}

export function toEditor(finding: Diagnostic, workspace: Workspace): EditorDiagnostic {
  const places = [
    ...finding.related,
    ...finding.includedFrom.map((place) => ({ ...place, message: "read from here" })),
  ];
  const { relatedInformation } = workspace.client;
  const inWords = relatedInformation
    ? []
    : places.map((place) => `${displayPlace(place, workspace.root)}: ${place.message}`);
  const linked = places.map((place) => ({
    location: { uri: workspace.uriOf(place.file), range: rangeOfLocation(place) },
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
function inactiveBranches({ client }: Workspace, { parsed, result }: View): EditorDiagnostic[] {
  const { skipped = [], acted = [] } = (result?.partial as LbConfiguration | undefined)?.history ?? {};
  const live = new Set(acted.map(({ statement }) => statement.context));
  const branches = new Map<Context, Span>();
  for (const { statement } of skipped) {
    const { at, context } = statement;
    if (at.file.path !== parsed.file.path || live.has(context)) continue;
    const { start, end } = branches.get(context) ?? at;
    branches.set(context, { file: at.file, start, end: Math.max(end, at.end) });
  }
  return [...branches].map(([{ condition, holds }, span]) => ({
    range: rangeOf(span),
    severity: DiagnosticSeverity.Hint,
    tags: client.dimming ? [DiagnosticTag.Unnecessary] : undefined,
    code: "inactive-branch",
    source: "newconfig",
    message: `off in every image of ${result?.target}: ${condition && textOf(condition.at)} is ${!holds}`,
  }));
}

/** By URI. Every open document has an entry. */
export function diagnosticsByDocument(workspace: Workspace): Map<string, EditorDiagnostic[]> {
  const views = workspace.allViews();
  const byUri = new Map(views.map((view) => [view.uri, inactiveBranches(workspace, view)]));
  for (const finding of currentFindings(views)) {
    const uri = workspace.uriOf(finding.file);
    byUri.set(uri, [...(byUri.get(uri) ?? []), toEditor(finding, workspace)]);
  }
  return byUri;
}
