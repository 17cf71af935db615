import type { Hover, MarkupKind } from "vscode-languageserver";
import type { Line, Paragraph } from "../languages/editor.ts";
import { abridge } from "../source/phrases.ts";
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

function lineIn(markup: Markup, line: Line): string {
  return line
    .map((phrase) => (typeof phrase === "string" ? markup.plain(phrase) : markup[phrase.style](phrase.text)))
    .join("");
}

function paragraphIn(markup: Markup, paragraph: Paragraph): string {
  return "list" in paragraph
    ? paragraph.list.map((line) => `- ${lineIn(markup, line)}`).join("\n")
    : lineIn(markup, paragraph);
}

export function hover({ client }: Workspace, { document, configuration, result }: View, offset: number): Hover | null {
  const description = document.hover(offset, configuration);
  if (!description) return null;
  const kind = client.hoverFormat;
  const source: Line = result
    ? ["Evaluated through ", { style: "code", text: result.target }]
    : ["No target reads this file"];
  const paragraphs = [...description.paragraphs, source].map((paragraph) => paragraphIn(MARKUPS[kind], paragraph));
  return { contents: { kind, value: paragraphs.filter(Boolean).join("\n\n") }, range: rangeOf(description.at) };
}
