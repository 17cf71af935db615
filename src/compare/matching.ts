// Finds which device and chip block of one image is which of another. `diff` and `impact` both rest on it.
import { addressOf, ancestors, type ChipPart, type Part, probesOf } from "../model/part.ts";
import type { RegisterReader } from "../registers/leaves.ts";
import { getOrSet, groupBy } from "../source/maps.ts";
import { type Difference, mapSides, type Sides } from "./difference.ts";
import { compareRegisters } from "./registers.ts";

/** A device with the chip block that it gets its registers from, or a chip that holds no device. */
export interface PartNode {
  readonly part: Part;
  readonly chip: ChipPart;
}

/** In the order of the generated code. */
function nodesUnder({ part, chip }: PartNode, nodes: PartNode[] = []): PartNode[] {
  for (const child of part.children) {
    if (child.kind === "device") nodes.push({ part: child, chip });
    else if (child.children.some(({ kind }) => kind === "device")) nodesUnder({ part: child, chip: child }, nodes);
    else nodes.push({ part: child, chip: child });
  }
  return nodes;
}

const placeOf = (part: Part): string => (part.kind === "device" ? addressOf(part) : part.path);
const aliasOf = (part: Part): string | undefined => (part.kind === "device" ? part.alias : undefined);
export const deviceAround = (part: Part): Part | undefined => ancestors(part).find(({ kind }) => kind === "device");

type Identity = (node: PartNode) => string | undefined;

/** Ways to tell apart the siblings at one address, the surest first. */
function identitiesOfRivals(): Identity[] {
  // Many siblings may share a chip with many registers, so a number stands for them.
  const [byChip, byText] = [new Map<ChipPart, number>(), new Map<string, number>()];
  const registersOf = (chip: ChipPart): number =>
    getOrSet(byChip, chip, () => getOrSet(byText, String([...chip.registers]), () => byText.size));
  const contentOf = (part: Part): string =>
    `${part.kind === "device" && part.enabled} ${probesOf(part)} ${part.children.map(placeOf)}`;
  return [
    ({ part, chip }) => `${placeOf(part)} ${chip.path} ${registersOf(chip)} ${contentOf(part)}`,
    ({ part, chip }) => `${placeOf(part)} ${chip.path} ${registersOf(chip)}`,
    ({ part, chip }) => `${placeOf(part)} ${chip.path} ${probesOf(part)}`,
    ({ part, chip }) => `${placeOf(part)} ${chip.path}`,
    ({ part }) => placeOf(part),
  ];
}

/** For each new sibling, the old one that it was. */
function matchSiblings(siblings: Sides<readonly PartNode[]>, ofRivals: readonly Identity[]): Map<PartNode, PartNode> {
  const matches = new Map<PartNode, PartNode>();
  const left = mapSides(siblings, (nodes) => new Set(nodes));
  function matchBy(identity: Identity, onlyIfAlone = false): void {
    if (left.old.size === 0 || left.new.size === 0) return;
    const candidates = groupBy(left.old, identity);
    for (const [key, nodes] of groupBy(left.new, identity)) {
      const olds = candidates.get(key) ?? [];
      if (onlyIfAlone && nodes.length + olds.length > 2) continue;
      for (const [index, old] of olds.slice(0, nodes.length).entries()) {
        const node = nodes[index] as PartNode;
        matches.set(node, old);
        left.old.delete(old);
        left.new.delete(node);
      }
    }
  }
  matchBy(({ part }) => aliasOf(part));
  matchBy(({ part }) => placeOf(part), true);
  for (const identity of ofRivals) matchBy(identity);
  return matches;
}

/** Each one's alias or address. Alternatives at one address are told apart by their probes, or else counted. */
function labelsOf(siblings: readonly PartNode[]): [PartNode, string][] {
  return [...groupBy(siblings, ({ part }) => placeOf(part))].flatMap(([place, rivals]) =>
    [...groupBy(rivals, ({ part, chip }) => `${chip.path} ${probesOf(part)}`).values()].flatMap((twins) =>
      twins.map((node, index): [PartNode, string] => {
        const probes = rivals.length > 1 ? probesOf(node.part) : "";
        return [node, aliasOf(node.part) ?? `${place}${probes && ` [${probes}]`}${index > 0 ? ` #${index + 1}` : ""}`];
      }),
    ),
  );
}

/** A node that both sides have. */
export class NodeMatch {
  readonly nodes: Sides<PartNode>;
  /** The nodes directly under it. */
  readonly below: Sides<readonly PartNode[]>;
  /** Those of them that both sides have, in the new order. */
  readonly children: NodeMatch[] = [];
  readonly parent: NodeMatch | undefined;
  private labels: Map<PartNode, string> | undefined;

  constructor(nodes: Sides<PartNode>, parent: NodeMatch | undefined) {
    this.nodes = nodes;
    this.parent = parent;
    this.below = mapSides(nodes, (node) => nodesUnder(node).sort((a, b) => a.part.number - b.part.number));
  }

  /** Such as "i2c1 > i2c 2c.0". Names are worked out only for what differs. */
  name(): string {
    return this.parent?.nameBelow(this.nodes.new) ?? "mainboard";
  }

  nameBelow(node: PartNode): string {
    return this.parent && !aliasOf(node.part) ? `${this.name()} > ${this.labelBelow(node)}` : this.labelBelow(node);
  }

  labelBelow(node: PartNode): string {
    this.labels ??= new Map([...labelsOf(this.below.old), ...labelsOf(this.below.new)]);
    return this.labels.get(node) ?? "";
  }
}

/** The devices that were in one chip block and are now in another, or in the same one. */
export interface BlockMatch {
  readonly chips: Sides<ChipPart>;
  readonly members: readonly NodeMatch[];
  /** What these devices get differently. */
  readonly registers: readonly Difference[];
  /** Set if the new block is what became of the old one. Otherwise the devices have moved between blocks. */
  readonly isSuccessor: boolean;
  /** Set if either block shares a device with a further block of the same chip. */
  readonly isSplitOrJoined: boolean;
}

/** Another mainboard is a change of its own, which must not hide those of its registers. */
export const isSameChip = ({ old, new: now }: Sides<ChipPart>): boolean =>
  old.path === now.path || (!old.parent && !now.parent);

/** Of the blocks that one is split into or joined from, the most alike is its successor, and then the one with most devices. */
function matchBlocks(matches: readonly NodeMatch[], reader: RegisterReader): BlockMatch[] {
  const blocks = [...groupBy(matches, ({ nodes }) => nodes.new.chip)].flatMap(([now, all]) =>
    [...groupBy(all, ({ nodes }) => nodes.old.chip)].map(([old, members]) => {
      const chips = { old, new: now };
      const registers = compareRegisters(chips, reader);
      return { chips, members, registers, isSuccessor: false, isSplitOrJoined: false };
    }),
  );
  const ofSameChip = blocks.filter(({ chips }) => isSameChip(chips));
  for (const side of ["old", "new"] as const)
    for (const rivals of groupBy(ofSameChip, ({ chips }) => chips[side]).values())
      if (rivals.length > 1) for (const block of rivals) block.isSplitOrJoined = true;
  ofSameChip.sort((a, b) => a.registers.length - b.registers.length || b.members.length - a.members.length);
  const taken = { old: new Set<ChipPart>(), new: new Set<ChipPart>() };
  for (const block of ofSameChip) {
    const { old, new: now } = block.chips;
    if (taken.old.has(old) || taken.new.has(now)) continue;
    block.isSuccessor = true;
    taken.old.add(old);
    taken.new.add(now);
  }
  return blocks;
}

export interface Matching {
  /** Each before those under it. */
  readonly nodes: readonly NodeMatch[];
  readonly blocks: readonly BlockMatch[];
}

/** A device is looked for only under the counterpart of its parent, whichever chip block it stands in. */
export function matchParts(roots: Sides<ChipPart>, reader: RegisterReader): Matching {
  const nodes: NodeMatch[] = [];
  const ofRivals = identitiesOfRivals();
  function match(pair: Sides<PartNode>, parent?: NodeMatch): NodeMatch {
    const found = new NodeMatch(pair, parent);
    nodes.push(found);
    if (found.below.old.length === 0 || found.below.new.length === 0) return found;
    const olds = matchSiblings(found.below, ofRivals);
    for (const node of found.below.new) {
      const old = olds.get(node);
      if (old) found.children.push(match({ old, new: node }, found));
    }
    return found;
  }
  const tops = mapSides(roots, (root) => ({ part: root, chip: root }));
  match(tops);
  return { nodes, blocks: matchBlocks(nodes, reader) };
}
