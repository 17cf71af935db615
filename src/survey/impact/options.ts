import { type Image, optionsSetIn } from "../../model/configuration.ts";
import type { Option } from "../../model/option.ts";
import { compareFacts, type Difference, type Fact, mapSides, type Sides } from "./difference.ts";

/** Replaces the paths of the tree's top and of the build directory. */
export type Portable = (text: string) => string;

/** A number's base does not matter, but any other format does. */
export function optionFact({ name, value, text, assignment: origin }: Option, portable: Portable): Fact {
  if (typeof value === "string") return { name, origin, text: `"${portable(text)}"` };
  const isPlainNumber = /^(0x[\da-f]+|[1-9]\d*)$/i.test(text) && BigInt(text) === value;
  return { name, origin, text, meaning: isPlainNumber ? String(value) : `${value} as ${text}` };
}

/** Nearly all options are the same on both sides and come in the same order, and this passes them quickly. */
function withoutEqualOnes({ old, new: now }: Sides<readonly Option[]>): Sides<Option[]> {
  const rest = { old: [] as Option[], new: [] as Option[] };
  let names: Set<string> | undefined;
  let next = 0;
  for (const option of old) {
    if (now[next]?.name !== option.name) {
      names ??= new Set(old.map(({ name }) => name));
      while (next < now.length && !names.has((now[next] as Option).name)) rest.new.push(now[next++] as Option);
    }
    const other = now[next]?.name === option.name ? now[next++] : undefined;
    if (other?.text === option.text && other.value === option.value) continue;
    rest.old.push(option);
    if (other) rest.new.push(other);
  }
  return { old: rest.old, new: rest.new.concat(now.slice(next)) };
}

/** An option that is not exported counts only if it `acts` all the same. */
export function compareOptions(
  images: Sides<Image>,
  portable: Sides<Portable>,
  acts: (option: string) => boolean,
): Difference[] {
  const set = mapSides(images, (image) => optionsSetIn(image).filter(({ name, exported }) => exported || acts(name)));
  const facts = mapSides(withoutEqualOnes(set), (options, side) =>
    options.map((one) => optionFact(one, portable[side])),
  );
  return compareFacts({ kind: "option", owner: null }, facts);
}
