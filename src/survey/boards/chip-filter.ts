import path from "node:path";
import type { Problem } from "../../diagnostics/diagnostic.ts";
import type { Image } from "../../model/configuration.ts";
import { descendants } from "../../model/part.ts";
import { abridge } from "../../source/phrases.ts";
import type { Word } from "../../source/source-file.ts";
import { closestName, didYouMean } from "../../source/suggest.ts";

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
