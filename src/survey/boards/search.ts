import { searchOptions } from "../../inspect/list-options.ts";
import type { Target } from "../../trees/tree.ts";
import type { Subject } from "../subject.ts";

/** The targets that match any of the words, best first. A name counts more than a vendor, a directory or help. */
export function searchTargets({ targets, catalogue }: Subject, words: string): Target[] {
  const entries = targets.map((target) => {
    const { vendor, board, directory, help } = catalogue.describe(target);
    const place = directory.replace("src/mainboard/", "");
    return { target, name: `${target.name} ${board}`, comment: `${vendor} ${place} ${help}` };
  });
  return searchOptions(entries, words).map(({ target }) => target);
}
