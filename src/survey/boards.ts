import path from "node:path";
import type { Problem } from "../diagnostics/diagnostic.ts";
import { searchOptions } from "../inspect/option-search.ts";
import type { Image, ImageCondition } from "../model/configuration.ts";
import { descendants } from "../model/part.ts";
import type { Word } from "../source/source-file.ts";
import { abridge, closestName, didYouMean } from "../source/wording.ts";
import type { Target, TargetDescription } from "../trees/tree.ts";
import { type Examined, refusalOf, type SurveyedTree } from "./surveyed-tree.ts";

/** As a `chip` statement has it. */
export const chipPathOf = (given: string): string => path.posix.normalize(given).replace(/^src\/|\/$/g, "");

/** Keeps the images that have all of some chips, whether their devices are on or off. */
export class ChipFilter {
  private readonly wanted: readonly Word[];
  private readonly seen = new Set<string>();

  constructor(wanted: readonly Word[]) {
    this.wanted = wanted;
  }

  keeps(image: Image): boolean {
    if (this.wanted.length === 0) return true;
    const parts = [image.root, ...descendants(image.root)];
    const chips = new Set(parts.flatMap((part) => (part.kind === "device" ? [] : chipPathOf(part.path))));
    for (const chip of chips) this.seen.add(chip);
    return this.wanted.every(({ text }) => chips.has(chipPathOf(text)));
  }

  /** For each chip that no image so far has had. */
  unseen(): (Problem & { readonly chip: string })[] {
    const seen = [...this.seen].sort();
    return this.wanted.flatMap((at) => {
      const chip = chipPathOf(at.text);
      if (this.seen.has(chip)) return [];
      const meant = seen.find((one) => `/${one}/`.includes(`/${chip}/`)) ?? closestName(chip, seen);
      return {
        chip,
        code: "unknown-chip",
        message: `no target has the chip ${abridge(chip)}`,
        at,
        ...didYouMean(meant),
      };
    });
  }
}

/** The targets that match any of the words, best first. A name counts more than a vendor, a directory or help. */
export function searchTargets({ targets, catalogue }: SurveyedTree, words: string): Target[] {
  const entries = targets.map((target) => {
    const { vendor, board, directory, help } = catalogue.describe(target);
    const place = directory.replace("src/mainboard/", "");
    return { target, name: `${target.name} ${board}`, comment: `${vendor} ${place} ${help}` };
  });
  return searchOptions(entries, words).map(({ target }) => target);
}

export interface ListedBoard extends Omit<TargetDescription, "help"> {
  readonly target: string;
  /** The first error of a target that cannot be built. */
  readonly refused: string | null;
  /** Those that pass the filters, with the text of each option asked for. It is null where there is no value. */
  readonly images: readonly { readonly name: string; readonly options: Readonly<Record<string, string | null>> }[];
}

export interface BoardFilter {
  readonly conditions: readonly ImageCondition[];
  readonly chips: ChipFilter;
  readonly isFiltered: boolean;
  readonly options: readonly string[];
}

interface Listing {
  readonly boards: readonly ListedBoard[];
  /** The targets of which too little could be read to filter them. */
  readonly unjudged: readonly string[];
}

/** What is known of a target without configuring it. */
export function namedBoard({ catalogue }: SurveyedTree, target: Target): ListedBoard {
  const { vendor, board, directory } = catalogue.describe(target);
  return { target: target.name, vendor, board, directory, refused: null, images: [] };
}

/** A target is kept if one of its images passes all the filters. Throws the Fault of a condition. */
export function listBoards(subject: SurveyedTree, targets: Iterable<Examined>, wanted: BoardFilter): Listing {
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
