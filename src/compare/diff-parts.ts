// The matched parts of two images in the words of `diff`, which has a line for every device and chip.

import { plainRegisters } from "../inspect/dump.ts";
import { rowsOf } from "../inspect/outline.ts";
import type { DiffFact, PartFacts } from "../model/facts.ts";
import { addressOf, type ChipPart, type DevicePart, type Part, stateOf } from "../model/part.ts";
import type { RegisterReader } from "../registers/leaves.ts";
import { groupBy, keyCounter } from "../source/maps.ts";
import { type Difference, mapSides, otherSide, type Side, type Sides } from "./difference.ts";
import { type BlockMatch, deviceAround, isSameChip, type Matching, matchParts, type NodeMatch } from "./matching.ts";
import { compareRegisters } from "./registers.ts";

type RegisterLine = Pick<Difference, "name" | "before" | "after">;
type UnnamedFact = Omit<DiffFact, "name">;
type Names = ReadonlyMap<Part, string>;

/** The paths of the chips that stand more than once under one parent. */
function repeatedChips({ children }: Part): string[] {
  const chips = groupBy(children, (child) => (child.kind === "device" ? undefined : child.path));
  return [...chips].flatMap(([path, all]) => (all.length > 1 ? path : [])).concat(children.flatMap(repeatedChips));
}

/** A part is named by its alias or else by the way to it, and one of the `repeated` chips also by its first device. */
function namesOfParts(root: ChipPart, repeated: ReadonlySet<string>): Map<Part, string> {
  const names = new Map<Part, string>([[root, root.kind]]);
  function nameWithin({ children }: Part, way: string): void {
    const counted = keyCounter();
    for (const part of children) {
      const step = part.kind === "device" ? addressOf(part) : part.kind === "mainboard" ? part.kind : part.path;
      const first = repeated.has(step) ? part.children.find((child) => child.kind === "device") : undefined;
      const at = first ? ` at ${first.alias ?? addressOf(first)}` : "";
      const count = counted(step + at).slice((step + at).length);
      const ownWay = (part.kind === "device" && part.alias) || `${way && `${way} > `}${step}${count}`;
      names.set(part, (first?.alias ? step : ownWay) + at);
      nameWithin(part, ownWay);
    }
  }
  nameWithin(root, "");
  return names;
}

const chipsIn = (names: Names): ChipPart[] => [...names.keys()].filter((part) => part.kind !== "device");

/** The blocks of one chip that share a device. Those that share none with any are paired by their names. */
function blocksOf({ blocks }: Matching, names: Sides<Names>, reader: RegisterReader): BlockMatch[] {
  const matched = blocks.filter(({ chips }) => isSameChip(chips));
  const left = mapSides(names, (all, side) => {
    const taken = new Set(matched.map(({ chips }) => chips[side]));
    return new Map(chipsIn(all).flatMap((chip) => (taken.has(chip) ? [] : [[all.get(chip), chip] as const])));
  });
  const namesakes = [...left.new].flatMap(([name, now]) => {
    const old = left.old.get(name);
    return old ? [{ old, new: now }] : [];
  });
  const rest = { members: [], isSuccessor: true, isSplitOrJoined: false };
  return [...matched, ...namesakes.map((chips) => ({ ...rest, chips, registers: compareRegisters(chips, reader) }))];
}

/** A chip's own leaves come under its name, and those of devices that have moved between blocks under theirs. */
function registerLines(
  blocks: readonly BlockMatch[],
  names: Sides<Names>,
  showsLeaves: boolean,
  reader: RegisterReader,
): RegisterLine[] {
  const nameOf = (part: Part): string | undefined => names.new.get(part) ?? names.old.get(part);
  const shown = blocks.flatMap(({ chips, members, registers, isSuccessor }) => {
    const owners = isSuccessor ? [chips.new] : members.map(({ nodes }) => nodes.new.part);
    return showsLeaves || !isSuccessor ? [{ chips, registers, owner: owners.map(nameOf).join(", ") }] : [];
  });
  const lone = mapSides(names, (all, side) => {
    const taken = new Set(blocks.map(({ chips }) => chips[side]));
    return chipsIn(all).flatMap((chip) => {
      if (!showsLeaves || taken.has(chip)) return [];
      const empty = { ...chip, registers: new Map(), registerStatements: [] };
      const chips = { old: empty, new: empty, [side]: chip };
      return { chips, registers: compareRegisters(chips, reader), owner: all.get(chip) };
    });
  });
  const linesOf = (side: Side, isWanted: (line: RegisterLine) => boolean): RegisterLine[] =>
    [...shown, ...lone[side]]
      .sort((a, b) => a.chips[side].number - b.chips[side].number)
      .flatMap(({ registers, owner }) =>
        registers
          .filter(isWanted)
          .sort((a, b) => (a.name < b.name ? -1 : 1))
          .map(({ name, before, after }) => ({ name: `${owner}: ${name}`, before, after })),
      );
  return [...linesOf("old", ({ before }) => before !== null), ...linesOf("new", ({ before }) => before === null)];
}

const rowTexts = (part: Part, known: PartFacts): string[] => rowsOf(part, known).details.map(({ text }) => text);

/** Registers that are shown as they are written make a line only if C gets other values from them. */
function chipFact(chip: ChipPart, known: PartFacts, block: BlockMatch | undefined): UnnamedFact {
  const details = known.details?.(chip);
  if (known.showsLeaves) return { text: "present", details };
  const text = rowTexts(chip, known).join(", ") || "present";
  const fact = { text, exact: { registers: plainRegisters(chip) }, details };
  if (block?.registers.length !== 0) return fact;
  return { ...fact, meaning: JSON.stringify(chip.fields.map(({ name, text }) => [name, text])) };
}

function deviceFact(device: DevicePart, known: PartFacts, match: NodeMatch | undefined, side: Side): UnnamedFact {
  // A device that has the chip of its parent on both sides only follows it.
  const chips = match && mapSides(match.nodes, ({ chip }) => chip);
  const hasOwnChip = match && [match.nodes.old, match.nodes.new].some(({ part }) => part.parent?.kind !== "device");
  const otherChip = chips && hasOwnChip && !isSameChip(chips) ? [`chip ${chips[side].path}`] : [];
  const text = [stateOf(device), ...otherChip, ...rowTexts(device, known)].join(", ");
  const shared = { address: addressOf(device), link: known.links?.get(device), alias: device.alias };
  return { text, details: { ...shared, ...known.details?.(device) } };
}

/** Two parts have the same key if the matching pairs them, whatever their names. */
export function partFactsOf(
  roots: Sides<ChipPart>,
  known: Sides<PartFacts>,
  reader: RegisterReader,
): { parts: Sides<DiffFact[]>; registers: RegisterLine[] } {
  const matching = matchParts(roots, reader);
  const repeated = new Set(known.new.namesChipsByDevice ? [roots.old, roots.new].flatMap(repeatedChips) : []);
  const names = mapSides(roots, (root) => namesOfParts(root, repeated));
  const blocks = blocksOf(matching, names, reader);
  const successors = blocks.filter(({ isSuccessor }) => isSuccessor);
  const unique = keyCounter();
  const keys = new Map(Array.from(names.new, ([part, name]) => [part, unique(name)]));

  const parts = mapSides(names, (own, side) => {
    const blockOf = new Map(successors.map((block) => [block.chips[side], block]));
    const matchOf = new Map(matching.nodes.map((match) => [match.nodes[side].part, match]));
    const otherNames = new Set(names[otherSide(side)].values());
    return Array.from(own, ([part, name]): DiffFact => {
      const [block, match] = part.kind === "device" ? [undefined, matchOf.get(part)] : [blockOf.get(part)];
      const now = side === "new" ? part : (block?.chips.new ?? match?.nodes.new.part);
      const key = (now && keys.get(now)) ?? `\0${name}`;
      if (part.kind !== "device") return { name, key, ...chipFact(part, known[side], block) };
      const fact = { name, key, ...deviceFact(part, known[side], match, side) };
      // An alias that has moved to another parent goes and comes, and the two lines must not read the same.
      const parent = !match && part.alias && otherNames.has(name) && deviceAround(part);
      return parent ? { ...fact, text: `${fact.text}, under ${own.get(parent)}` } : fact;
    });
  });
  const showsLeaves = Boolean(known.old.showsLeaves || known.new.showsLeaves);
  return { parts, registers: registerLines(blocks, names, showsLeaves, reader) };
}
