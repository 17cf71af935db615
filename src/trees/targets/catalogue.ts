import { readCondition } from "../../languages/config-lb/evaluate/lone-condition.ts";
import type { LbConfiguration } from "../../languages/config-lb/model/configuration.ts";
import type { Image } from "../../model/configuration.ts";
import type { Catalogue, Description, Target, Tree } from "../tree.ts";

const UNKNOWN: Description = { vendor: "", board: "", directory: "", help: "" };

/** Not every board names itself in options, but its directory always does. */
function descriptionOf({ mainboard, images, traits }: LbConfiguration): Description {
  const [vendor = "", ...rest] = mainboard.split("/");
  const given = (name: string): string | undefined => {
    const { value, assignment } = images[0]?.options.get(traits.prefix + name) ?? {};
    return typeof value === "string" && value !== "" && assignment?.kind !== "define" ? value : undefined;
  };
  return {
    vendor: given("MAINBOARD_VENDOR") ?? vendor,
    board: given("MAINBOARD_PART_NUMBER") ?? rest.join("/"),
    directory: `src/mainboard/${mainboard}`,
    help: "",
  };
}

/** Only evaluation tells a target's board, and in the classic dialect its options. So this runs every target. */
export function catalogueOf(tree: Tree<LbConfiguration>): Catalogue<Target, Image> {
  const descriptions = new Map<string, Description>();
  const names = new Set<string>();
  for (const target of tree.targets().value ?? []) {
    const { configuration } = tree.configure(target, undefined);
    if (!configuration) continue;
    descriptions.set(target.file, descriptionOf(configuration));
    for (const name of configuration.history.definitions.keys()) names.add(name);
  }
  return {
    describe: ({ file }) => descriptions.get(file) ?? UNKNOWN,
    optionNames: () => names,
    helpOf: () => "",
    optionIn: (image, name) => image.options.get(name),
    condition: (text) => readCondition(text, names),
  };
}
