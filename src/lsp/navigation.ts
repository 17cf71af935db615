import type { Location, ReferenceParams } from "vscode-languageserver";
import type { Span } from "../source/source-file.ts";
import { rangeOf } from "./positions.ts";
import type { View, Workspace } from "./workspace.ts";

function locationsOf({ documents }: Workspace, spans: readonly Span[]): Location[] {
  return spans.map((span) => ({ uri: documents.uriOf(span.file.path), range: rangeOf(span) }));
}

export function definition(workspace: Workspace, view: View, offset: number): Location | Location[] | null {
  const locations = locationsOf(workspace, view.document.definitions(offset, view.configuration));
  return locations.length > 1 ? locations : (locations[0] ?? null);
}

export function references(workspace: Workspace, view: View, offset: number, { context }: ReferenceParams): Location[] {
  return locationsOf(workspace, view.document.references(offset, view.configuration, context.includeDeclaration));
}
