import { type Hover, MarkupKind } from "vscode-languageserver";
import { type Configuration, explain } from "../index.ts";
import { displayPath } from "../source/format-diagnostic.ts";
import { abridge } from "../source/phrases.ts";
import { fileAt, optionAt } from "./navigation.ts";
import { rangeOf } from "./positions.ts";
import type { View, Workspace } from "./workspace.ts";

/** A Markdown code span, whose fence must be longer than any run of backticks in it. */
function code(text: string): string {
  const shown = abridge(text, 200).replace(/\s+/g, " ");
  const longestRun = Math.max(0, ...(shown.match(/`+/g) ?? []).map((run) => run.length));
  const fence = "`".repeat(longestRun + 1);
  return longestRun === 0 ? fence + shown + fence : `${fence} ${shown} ${fence}`;
}

const plain = (text: string): string => text.replace(/[\\`*[\]<>]/g, "\\$&").replace(/\s+/g, " ");

function optionParagraphs(configuration: Configuration, name: string): string[] {
  const explanation = explain(configuration, name);
  if (explanation.kind !== "option") return [];
  const rows = explanation.images.map(({ image, type, text, assignments }) => {
    const winner = assignments.find(({ outcome }) => outcome === "won");
    const value = type === "none" ? "no value" : text === "" ? "empty" : code(text);
    const origin = winner ? `, set at ${code(`${displayPath(winner.file, configuration.tree)}:${winner.line}`)}` : "";
    return `- ${image === "." ? "" : `${image}: `}${value}${origin}`;
  });
  return [`**${name}**`, plain(explanation.comment), rows.join("\n")];
}

export function hover(workspace: Workspace, view: View, offset: number): Hover | null {
  const { configuration, result, tree } = view;
  const named = fileAt(workspace, view, offset);
  const option = named ? undefined : optionAt(view, offset)?.name;
  const at = named?.at ?? option;
  if (!at) return null;
  const paragraphs = [
    ...(named ? [code(displayPath(named.file, tree))] : []),
    ...(configuration && option ? optionParagraphs(configuration, option.text) : []),
    result ? `Evaluated through ${code(result.target)}` : "No target reads this file",
  ];
  return {
    contents: { kind: MarkupKind.Markdown, value: paragraphs.filter(Boolean).join("\n\n") },
    range: rangeOf(at),
  };
}
