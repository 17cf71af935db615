import type { Problem } from "../../../diagnostics/diagnostic.ts";
import { repeats } from "../../../lint/rule.ts";
import type { LbConfiguration } from "../model/configuration.ts";
import type { Edition } from "../model/edition.ts";
import type { LbRule } from "./rule.ts";

function whyNoCbfs({ cbfsSwitch, knowsCbfs, name }: Edition): string {
  if (cbfsSwitch !== undefined) return `${cbfsSwitch} is not 1`;
  return knowsCbfs ? "the tree has no util/cbfstool" : `the ${name} edition has none`;
}

/** Why no ROM of the target takes option ROMs, if none does. */
function obstacle({
  usesCbfs,
  traits,
  roms,
}: LbConfiguration): Pick<Problem, "message" | "related" | "help"> | undefined {
  const [rom] = roms;
  if (usesCbfs)
    return rom ? undefined : { message: "the target has no `buildrom`", help: "add one, or remove the statement" };
  return {
    message: `only a CBFS can hold it, and ${whyNoCbfs(traits)}`,
    related: rom ? [{ at: rom.origin.at, message: `${rom.file} is only its images, joined` }] : [],
    help: "remove the statement, and have a makerule put the file into an image",
  };
}

export const droppedPciRom: LbRule = {
  name: "dropped-pci-rom",
  needsAllStatements: true,
  *check(configuration) {
    const { pciRomStatements: pciRoms } = configuration;
    const found = obstacle(configuration);
    if (found) {
      for (const { file, at } of pciRoms) yield { ...found, at, message: `${file} is dropped: ${found.message}` };
      return;
    }
    for (const [earlier, later] of repeats(pciRoms, ({ vendor, device }) => `${vendor} ${device}`)) {
      yield {
        at: later.at,
        message: `${later.file} has the ids of another option ROM, and the firmware can find only one`,
        related: [{ at: earlier.at, message: `${earlier.file} has them here` }],
        help: "correct the ids, or remove one of the two",
      };
    }
  },
};
