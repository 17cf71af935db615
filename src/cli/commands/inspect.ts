import { dumpConfiguration, dumpPart } from "../../inspect/dump.ts";
import { searchOptions } from "../../inspect/option-search.ts";
import { type NamedTree, namedTree } from "../../inspect/outline.ts";
import { type PlainOption, plainOption } from "../../inspect/plain-data.ts";
import { treeDot, treeLines, treeSvg } from "../../inspect/tree-views.ts";
import { displayPath, displayPlace } from "../../source/source-file.ts";
import { abridge } from "../../source/wording.ts";
import type { ExitStatus } from "../../terminal/terminal.ts";
import { kindOf } from "../../trees/kinds.ts";
import { type InspectFlags, inspect, type TargetCall } from "../arguments.ts";
import { groupAlike, sections, table } from "../tables.ts";

interface OptionsFlags extends InspectFlags {
  readonly changed?: boolean;
  readonly search?: string;
}

function optionTable(options: readonly PlainOption[], tree: string): string[] {
  if (options.length === 0) return ["no options match"];
  const rows = options.map(({ name, type, text, exported, origin, comment }) => [
    name,
    (type === "none" ? "(none)" : abridge(text, 32)) + (exported ? "" : " *"),
    origin ? displayPlace(origin, tree) : "",
    comment,
  ]);
  const footnote = options.some(({ exported }) => !exported) ? ["* not exported"] : [];
  return [...table([["NAME", "VALUE", "ORIGIN", "COMMENT"], ...rows]), ...footnote];
}

export function listOptions(call: TargetCall<OptionsFlags>): ExitStatus {
  const { changed, search, format } = call.flags;
  return inspect(call, (configuration, images) => {
    const lists = images.map((image) => {
      const all = changed ? kindOf(configuration).changedOptions(configuration, image) : [...image.options.values()];
      return { image: image.name, options: (search === undefined ? all : searchOptions(all, search)).map(plainOption) };
    });
    if (format === "json") return { json: lists };
    return sections(lists.map(({ image, options }) => ({ image, lines: optionTable(options, configuration.tree) })));
  });
}

function treeText(tree: NamedTree, top: string): string[] {
  const key = table(Array.from(tree.layers, ([file, name]) => [name, displayPath(file, top)]));
  return [...key, ...(key.length > 0 ? [""] : []), ...treeLines(tree)];
}

export function showTree(call: TargetCall<InspectFlags & { readonly all?: boolean }>): ExitStatus {
  const { format, all } = call.flags;
  return inspect(call, (configuration, images) => {
    const { ofParts } = kindOf(configuration).facts;
    if (format === "json")
      return { json: images.map((image) => ({ image: image.name, root: dumpPart(image.root, ofParts(image)) })) };
    const trees = images.map((image) => namedTree(image, ofParts(image), !all));
    if (format === "text")
      return sections(trees.map((one) => ({ image: one.image, lines: treeText(one, configuration.tree) })));
    const distinct = groupAlike(trees, (one) => treeLines(one).join("\n"));
    return format === "dot" ? treeDot(distinct) : treeSvg(distinct, configuration.tree);
  });
}

export function dump(call: TargetCall): ExitStatus {
  return inspect(call, (target, images) => ({ json: dumpConfiguration(target, images, kindOf(target).facts) }));
}
