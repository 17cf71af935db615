import type { Hover, MarkupKind } from "vscode-languageserver";
import { type Configuration, explain } from "../index.ts";
import { displayPath } from "../source/format-diagnostic.ts";
import { abridge } from "../source/phrases.ts";
import { fileAt, optionAt } from "./navigation.ts";
import { rangeOf } from "./positions.ts";
import type { View, Workspace } from "./workspace.ts";

type Markup = Readonly<Record<"code" | "bold" | "plain", (text: string) => string>>;

const oneLine = (text: string): string => text.replace(/\s+/g, " ");
const shortLine = (text: string): string => oneLine(abridge(text, 200));

/** Its fence must be longer than any run of backticks in it. */
function codeSpan(text: string): string {
  const shown = shortLine(text);
  const longestRun = Math.max(0, ...(shown.match(/`+/g) ?? []).map((run) => run.length));
  const fence = "`".repeat(longestRun + 1);
  return longestRun === 0 ? fence + shown + fence : `${fence} ${shown} ${fence}`;
}

const MARKUPS: Readonly<Record<MarkupKind, Markup>> = {
  markdown: {
    code: codeSpan,
    bold: (text) => `**${text}**`,
    plain: (text) => oneLine(text.replace(/[\\`*[\]<>]/g, "\\$&")),
  },
  plaintext: { code: shortLine, bold: oneLine, plain: oneLine },
};

function optionParagraphs(configuration: Configuration, name: string, { code, bold, plain }: Markup): string[] {
  const explanation = explain(configuration, name);
  if (explanation.kind !== "option") return [];
  const rows = explanation.images.map(({ image, type, text, assignments }) => {
    const winner = assignments.find(({ outcome }) => outcome === "won");
    const value = type === "none" ? "no value" : text === "" ? "empty" : code(text);
    const origin = winner ? `, set at ${code(`${displayPath(winner.file, configuration.tree)}:${winner.line}`)}` : "";
    return `- ${image === "." ? "" : `${image}: `}${value}${origin}`;
  });
  return [bold(name), plain(explanation.comment), rows.join("\n")];
}

export function hover(workspace: Workspace, view: View, offset: number): Hover | null {
  const { configuration, result, tree } = view;
  const named = fileAt(workspace, view, offset);
  const option = named ? undefined : optionAt(view, offset)?.name;
  const at = named?.at ?? option;
  if (!at) return null;
  const kind = workspace.client.hoverFormat;
  const { code } = MARKUPS[kind];
  const paragraphs = [
    ...(named ? [code(displayPath(named.file, tree))] : []),
    ...(configuration && option ? optionParagraphs(configuration, option.text, MARKUPS[kind]) : []),
    result ? `Evaluated through ${code(result.target)}` : "No target reads this file",
  ];
  return {
    contents: { kind, value: paragraphs.filter(Boolean).join("\n\n") },
    range: rangeOf(at),
  };
}
