import { dumpConfiguration, dumpPart } from "../../inspect/dump.ts";
import { searchOptions } from "../../inspect/option-search.ts";
import { type NamedTree, namedTree } from "../../inspect/outline.ts";
import { type PlainOption, plainOption } from "../../inspect/plain-data.ts";
import { treeDot, treeLines, treeSvg } from "../../inspect/tree-views.ts";
import { displayPath, displayPlace } from "../../source/source-file.ts";
import { abridge } from "../../source/wording.ts";
import { EXIT, type ExitStatus, type Terminal } from "../../terminal/terminal.ts";
import { kindOf } from "../../trees/kinds.ts";
import { chosenImages, type InspectFlags, withConfiguration } from "../arguments.ts";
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

export function listOptions(
  terminal: Terminal,
  config: string | undefined,
  tree: string | undefined,
  flags: OptionsFlags,
): ExitStatus {
  return withConfiguration(terminal, config, tree, flags, (configuration) => {
    const lists = chosenImages(configuration, flags).map((image) => {
      const options = flags.changed
        ? kindOf(configuration).changedOptions(configuration, image)
        : [...image.options.values()];
      return {
        image: image.name,
        options: (flags.search === undefined ? options : searchOptions(options, flags.search)).map(plainOption),
      };
    });
    if (flags.format === "json") terminal.out.writeJson(lists);
    else
      terminal.out.writeLines(
        sections(lists.map(({ image, options }) => ({ image, lines: optionTable(options, configuration.tree) }))),
      );
    return EXIT.success;
  });
}

function treeText(tree: NamedTree, top: string): string[] {
  const key = table(Array.from(tree.layers, ([file, name]) => [name, displayPath(file, top)]));
  return [...key, ...(key.length > 0 ? [""] : []), ...treeLines(tree)];
}

export function showTree(
  terminal: Terminal,
  config: string | undefined,
  tree: string | undefined,
  flags: InspectFlags & { readonly all?: boolean },
): ExitStatus {
  return withConfiguration(terminal, config, tree, flags, (configuration) => {
    const images = chosenImages(configuration, flags);
    const { ofParts } = kindOf(configuration).facts;
    if (flags.format === "json") {
      terminal.out.writeJson(
        images.map((image) => ({ image: image.name, root: dumpPart(image.root, ofParts(image)) })),
      );
      return EXIT.success;
    }
    const trees = images.map((image) => namedTree(image, ofParts(image), !flags.all));
    const distinct = groupAlike(trees, (one) => treeLines(one).join("\n"));
    if (flags.format === "text")
      terminal.out.writeLines(
        sections(trees.map((one) => ({ image: one.image, lines: treeText(one, configuration.tree) }))),
      );
    else terminal.out.write(flags.format === "dot" ? treeDot(distinct) : treeSvg(distinct, configuration.tree));
    return EXIT.success;
  });
}

export function dump(
  terminal: Terminal,
  config: string | undefined,
  tree: string | undefined,
  flags: InspectFlags,
): ExitStatus {
  return withConfiguration(terminal, config, tree, flags, (configuration) => {
    terminal.out.writeJson(
      dumpConfiguration(configuration, chosenImages(configuration, flags), kindOf(configuration).facts),
    );
    return EXIT.success;
  });
}
