// The faults that show only when all the files have been merged.
import { abridge } from "../../../source/phrases.ts";
import { pointerName } from "../c-names.ts";
import type { RegisterStatement } from "../syntax/statements.ts";
import type { Aliases } from "./aliases.ts";
import type { BlockDraft, MergeReport } from "./draft.ts";
import { type ChipBlock, type MergedDevice, originIn, originOf, structOf, structOfDevice } from "./merged-tree.ts";

/** Registers go to the block of the matched device, even if that block is no longer a struct. */
function strandedRegister(block: ChipBlock): RegisterStatement | undefined {
  const { registers } = structOf(block);
  return block.statement.registers.find(
    (own) => !registers.get(own.key.text)?.findLast(({ statement }) => statement === own),
  );
}

export function checkBlock(block: BlockDraft, aliases: Aliases, { warnings }: MergeReport): void {
  const { statement, file, chip, mergedInto, registers } = block;
  const dropped = chip.hasHeader ? block.mayBeStranded && strandedRegister(block) : statement.registers[0];
  if (dropped) {
    const cause = chip.hasHeader
      ? "this block matches a device whose own block has been merged into another"
      : `src/${abridge(chip.path)} has no chip.h`;
    warnings.push({
      code: "dropped-register",
      message: `${cause}, so its registers do not reach the firmware`,
      ...originIn(file, dropped.key),
      related: [{ at: statement.at, message: "the block" }],
      help: chip.hasHeader ? "also name one of the devices that the chip has in its first file" : undefined,
    });
  }
  for (const layers of mergedInto ? [] : registers.values()) {
    const last = layers.at(-1);
    if (last?.statement.kind === "use") aliases.resolve(last.statement.alias, last.file, "use");
  }
}

/** sconfig applies a `use` once for each device of its block, and then takes the second for a repeat. */
function checkSharedUse(device: MergedDevice, other: MergedDevice, { warnings }: MergeReport): void {
  const { block } = device.layers[0];
  const use = [...block.registers.values()]
    .map((layers) => layers.at(-1))
    .find((last) => last?.statement.kind === "use");
  if (!use) return;
  warnings.push({
    code: "not-for-sconfig",
    message: "sconfig refuses a `use` in a chip that has more than one device",
    ...originOf(use),
    related: [other, device].map(({ layers }) => ({ at: layers[0].statement.at, message: "one of its devices" })),
  });
}

export function checkDevices(devices: readonly MergedDevice[], report: MergeReport): void {
  const pointers = new Map<string, MergedDevice>();
  const blockMates = new Map<ChipBlock, MergedDevice[]>();
  for (const device of devices) {
    const [layer] = device.layers;
    const mates = blockMates.get(layer.block) ?? [];
    blockMates.set(layer.block, mates);
    if (mates.push(device) === 2) checkSharedUse(device, mates[0] as MergedDevice, report);

    const struct = structOfDevice(device);
    if (struct.mergedInto && struct.chip.hasHeader) {
      report.errors.push({
        code: "lost-struct",
        message: "this device's chip block was merged into one that was then merged away, so it is left with no struct",
        ...originOf(layer),
        related: [{ at: struct.statement.at, message: "the block that was merged away" }],
        help: "write the devices of this chip in one block",
      });
    }

    const pointer = pointerName(device);
    if (pointer === undefined) continue;
    const twin = pointers.get(pointer);
    pointers.set(pointer, twin ?? device);
    // Twins in one block are an error already.
    if (!twin || (twin.layers[0].block === layer.block && twin.parent === device.parent)) continue;
    report.warnings.push({
      code: "broken-c",
      message: `static.c will define ${pointer} twice, as two devices are at ${device.address.text}`,
      ...originOf(layer),
      related: [{ at: twin.layers[0].statement.at, message: "the other one" }],
      help: "two statements are one device only if they are in different files, with the same chip path and probes",
    });
  }
}
