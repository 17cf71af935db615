import { keywordOf } from "../../../llgen/runtime/vocabulary.ts";
import { lineAround } from "../../../source/source-file.ts";
import type { Completion, Offer } from "../../editor.ts";
import { configuredDirectories } from "../evaluate/read-files.ts";
import { definitionsFile } from "../evaluate/tree-layout.ts";
import type { LbConfiguration } from "../model/configuration.ts";
import { expectedAfter } from "../syntax/parsers.ts";
import { SourceCache } from "../syntax/source-cache.ts";
import type { OpenFile } from "./open-file.ts";

/** The definitions are read directly, as a new file or a target without its mainboard has no configuration yet. */
function options({ tree }: OpenFile, configuration: LbConfiguration | undefined): Offer[] {
  const parsed =
    tree && new SourceCache(tree.files, 0).parse(definitionsFile(tree.top), { dialect: "chip", kind: "definitions" });
  const defined = parsed?.ok
    ? parsed.value.statements.flatMap((one) =>
        one.kind === "define" ? [{ name: one.name.text, comment: one.properties.comment }] : [],
      )
    : [...(configuration?.history.definitions.values() ?? [])];
  return defined.map(({ name, comment }) => ({ kind: "option", text: name, detail: comment }));
}

function directories({ tree }: OpenFile, keyword: string): Offer[] {
  if (!tree || !/^(mainboard|chip|arch|cpu|northbridge|southbridge|superio)$/.test(keyword)) return [];
  const fits = (name: string): boolean =>
    keyword === "chip"
      ? name.includes("/") && !/^(mainboard|arch)\//.test(name)
      : keyword !== "arch" || !name.includes("/");
  const base = keyword === "chip" ? `${tree.top}/src` : `${tree.top}/src/${keyword}`;
  return configuredDirectories(tree.files, base)
    .filter(fits)
    .map((text) => ({ kind: "directory", text }));
}

/** Asks the grammar what can come here. */
export function completions(
  opened: OpenFile,
  offset: number,
  configuration: LbConfiguration | undefined,
): Completion[] {
  const { file, parsedText } = opened.parsed;
  const lineStart = lineAround(file, offset).start;
  const typed = file.text.slice(lineStart, offset);
  if (typed.replace(/"(?:[^"\\]|\\.)*"/g, "").search(/["#]/) >= 0) return [];

  const before = (word: RegExp): { start: number; expected: readonly string[] } => {
    const start = offset - (word.exec(typed.slice(-200))?.[0].length ?? 0);
    const expected = expectedAfter(opened.parsed, file.text.slice(0, start));
    // With an error further up, the earlier lines come from the repaired text.
    const repaired = parsedText.slice(0, lineStart) + file.text.slice(lineStart, start);
    return { start, expected: expected.length > 0 ? expected : expectedAfter(opened.parsed, repaired) };
  };
  const asPath = before(/[-\w./]*$/);
  const { start, expected } = asPath.expected.includes("PATH") ? asPath : before(/[\w.]*$/);
  const keyword = /(\w+)\s+$/.exec(file.text.slice(Math.max(start - 200, 0), start))?.[1] ?? "";

  return [
    ...expected.flatMap((label) => keywordOf(label) ?? []).map((text): Offer => ({ kind: "keyword", text })),
    ...(expected.includes("NAME") && keyword !== "define" ? options(opened, configuration) : []),
    ...(expected.includes("PATH") ? directories(opened, keyword) : []),
  ].map((offer) => ({ ...offer, replaces: { file, start, end: offset } }));
}
