import { ONLY_IMAGE } from "../../../model/configuration.ts";
import { displayPath } from "../../../source/source-file.ts";
import { bold, code } from "../../editing.ts";
import type { Description, Line, Paragraph } from "../../editor.ts";
import { explain } from "../explain/explain.ts";
import type { LbConfiguration } from "../model/configuration.ts";
import { fileAt, optionAt } from "./navigation.ts";
import type { OpenFile } from "./open-file.ts";

function optionParagraphs(configuration: LbConfiguration, name: string): Paragraph[] {
  const explanation = explain(configuration, name, configuration.images);
  if (explanation.kind !== "option") return [];
  const list = explanation.images.map(({ image, type, text, assignments }): Line => {
    const winner = assignments.find(({ outcome }) => outcome === "won");
    const value = type === "none" ? "no value" : text === "" ? "empty" : code(text);
    const origin = winner ? [", set at ", code(`${displayPath(winner.file, configuration.tree)}:${winner.line}`)] : [];
    return [image === ONLY_IMAGE ? "" : `${image}: `, value, ...origin];
  });
  return [[bold(name)], [explanation.comment], { list }];
}

export function hover(
  opened: OpenFile,
  offset: number,
  configuration: LbConfiguration | undefined,
): Description | undefined {
  const named = fileAt(opened, offset, configuration);
  if (named) return { at: named.at, paragraphs: [[code(displayPath(named.file, opened.tree?.top))]] };
  const name = optionAt(opened, offset, configuration)?.name;
  return configuration && name && { at: name, paragraphs: optionParagraphs(configuration, name.text) };
}
