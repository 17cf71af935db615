import { type Image, optionsSetIn } from "../model/configuration.ts";
import type { Option } from "../model/option.ts";
import type { Comparing } from "../trees/tree.ts";
import { compareFacts, type Difference, type Fact, mapSides, type Sides } from "./difference.ts";

/** Replaces the paths of the tree's top and of the build directory. */
export type Portable = (text: string) => string;

/** A number's base does not matter, but any other format does. */
function optionFact({ name, value, text, assignment: origin }: Option, portable: Portable): Fact {
  if (typeof value === "string") return { name, origin, text: `"${portable(text)}"` };
  const isPlainNumber = /^(0x[\da-f]+|[1-9]\d*)$/i.test(text) && BigInt(text) === value;
  return { name, origin, text, meaning: isPlainNumber ? String(value) : `${value} as ${text}` };
}

/** An option that is not exported reaches nothing, and counts as absent. */
export function compareOptions(
  images: Sides<Image>,
  portable: Sides<Portable>,
  languages: Sides<Comparing>,
): Difference[] {
  const facts = mapSides(images, (image, side) => {
    const { optionsUnlike, actsUnexported } = languages[side];
    const other = side === "old" ? images.new : images.old;
    const options =
      optionsUnlike && languages.old === languages.new ? optionsUnlike(image, other) : optionsSetIn(image);
    return options
      .filter(({ name, exported }) => exported || actsUnexported?.(name))
      .map((option) => optionFact(option, portable[side]));
  });
  return compareFacts({ kind: "option", owner: null }, facts);
}
