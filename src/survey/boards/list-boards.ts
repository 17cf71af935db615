import type { Image, ImageCondition } from "../../model/configuration.ts";
import type { Description, Target } from "../../trees/tree.ts";
import { type Examined, refusalOf, type Subject } from "../subject.ts";
import type { ChipFilter } from "./chip-filter.ts";

export interface ListedBoard extends Omit<Description, "help"> {
  readonly target: string;
  /** The first error of a target that cannot be built. */
  readonly refused: string | null;
  /** Those that pass the filters, with the text of each option asked for. It is null where there is no value. */
  readonly images: readonly { readonly name: string; readonly options: Readonly<Record<string, string | null>> }[];
}

export interface Wanted {
  readonly conditions: readonly ImageCondition[];
  readonly chips: ChipFilter;
  readonly isFiltered: boolean;
  readonly options: readonly string[];
}

export interface Listing {
  readonly boards: readonly ListedBoard[];
  /** The targets of which too little could be read to filter them. */
  readonly unjudged: readonly string[];
}

/** What is known of a target without configuring it. */
export function namedBoard({ catalogue }: Subject, target: Target): ListedBoard {
  const { vendor, board, directory } = catalogue.describe(target);
  return { target: target.name, vendor, board, directory, refused: null, images: [] };
}

/** A target is kept if one of its images passes all the filters. Throws the Fault of a condition. */
export function listBoards(subject: Subject, targets: Iterable<Examined>, wanted: Wanted): Listing {
  const passes = (image: Image): boolean =>
    wanted.chips.keeps(image) && wanted.conditions.every((condition) => condition.holds(image));
  function textIn(image: Image, name: string): string | null {
    const option = subject.catalogue.optionIn(image, name);
    return option?.value === undefined ? null : option.text;
  }
  const boards: ListedBoard[] = [];
  const unjudged: string[] = [];
  for (const examined of targets) {
    const all = examined.partial?.images ?? [];
    const images = all.filter(passes).map((image) => ({
      name: image.name,
      options: Object.fromEntries(wanted.options.map((name) => [name, textIn(image, name)])),
    }));
    if (images.length > 0 || !wanted.isFiltered)
      boards.push({ ...namedBoard(subject, examined.subject), refused: refusalOf(examined)?.message ?? null, images });
    else if (all.length === 0) unjudged.push(examined.subject.name);
  }
  return { boards, unjudged };
}

/** An option's value in one cell: once if the images agree, or else for each. */
export function cellOf({ images }: ListedBoard, option: string): string {
  const texts = images.map(({ options }) => options[option] ?? "");
  if (new Set(texts).size <= 1) return texts[0] ?? "";
  return images.map(({ name }, index) => `${name}: ${texts[index]}`).join("; ");
}
