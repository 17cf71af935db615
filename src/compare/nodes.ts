// A tree of parts as it is compared: devices under devices, each with its chip.
import { addressOf, type ChipPart, type DevicePart, type Part } from "../model/part.ts";
import type { Sides } from "./difference.ts";

/** A device, or a chip that holds none. */
export interface Node {
  readonly part: Part;
  readonly chip: ChipPart;
}

/** In the order of the generated code. */
export function nodesUnder({ part, chip }: Node): Node[] {
  const nodes: Node[] = [];
  for (const child of part.children) {
    if (child.kind === "device") nodes.push({ part: child, chip });
    else if (child.children.some(({ kind }) => kind === "device"))
      nodes.push(...nodesUnder({ part: child, chip: child }));
    else nodes.push({ part: child, chip: child });
  }
  return nodes.sort((a, b) => a.part.number - b.part.number);
}

export const placeOf = (part: Part): string => (part.kind === "device" ? addressOf(part) : part.path);

export const fieldText = ({ fields }: DevicePart, wanted: string): string | undefined =>
  fields?.find(({ name }) => name === wanted)?.text;

const probesOf = (part: Part): string => (part.kind === "device" && fieldText(part, "probe")) || "";

function contentOf({ part, chip }: Node): string {
  const own = part.kind === "device" ? `${part.enabled} ${probesOf(part)}` : "";
  return `${own} ${[...chip.registers]} ${part.children.map(placeOf)}`;
}

/** Ways to know a node again, the surest first. */
const IDENTITIES: readonly ((node: Node) => string | undefined)[] = [
  ({ part }) => (part.kind === "device" ? part.alias : undefined),
  (node) => `${placeOf(node.part)} ${node.chip.path} ${contentOf(node)}`,
  ({ part, chip }) => `${placeOf(part)} ${chip.path} ${[...chip.registers]}`,
  ({ part, chip }) => `${placeOf(part)} ${chip.path} ${probesOf(part)}`,
  ({ part, chip }) => `${placeOf(part)} ${chip.path}`,
  ({ part }) => placeOf(part),
];

function groupBy(nodes: Iterable<Node>, keyOf: (node: Node) => string | undefined): Map<string, Node[]> {
  const groups = new Map<string, Node[]>();
  for (const node of nodes) {
    const key = keyOf(node);
    if (key !== undefined) groups.get(key)?.push(node) ?? groups.set(key, [node]);
  }
  return groups;
}

/** For each new sibling, the old one that it was. */
export function matchSiblings(siblings: Sides<readonly Node[]>): Map<Node, Node> {
  const matches = new Map<Node, Node>();
  const left = { old: new Set(siblings.old), new: new Set(siblings.new) };
  function matchBy(identity: (node: Node) => string | undefined, onlyIfAlone = false): void {
    if (left.old.size === 0 || left.new.size === 0) return;
    const candidates = groupBy(left.old, identity);
    for (const [key, nodes] of groupBy(left.new, identity)) {
      const olds = candidates.get(key) ?? [];
      if (onlyIfAlone && nodes.length + olds.length > 2) continue;
      for (const [index, old] of olds.slice(0, nodes.length).entries()) {
        const node = nodes[index] as Node;
        matches.set(node, old);
        left.old.delete(old);
        left.new.delete(node);
      }
    }
  }
  for (const [index, identity] of IDENTITIES.entries()) {
    matchBy(identity);
    // Most are alone at their address, and working out their contents is slow.
    if (index === 0) matchBy(({ part }) => placeOf(part), true);
  }
  return matches;
}

/** Its alias or its address. Alternatives at one address are told apart by their probes, or else counted. */
export function labelOf({ part, chip }: Node, siblings: readonly Node[]): string {
  if (part.kind === "device" && part.alias !== undefined) return part.alias;
  const place = placeOf(part);
  const rivals = siblings.filter((one) => placeOf(one.part) === place);
  const probes = rivals.length > 1 ? probesOf(part) : "";
  const twins = rivals.filter((one) => one.chip.path === chip.path && probesOf(one.part) === probesOf(part));
  const count = twins.findIndex((one) => one.part === part) + 1;
  return `${place}${probes && ` [${probes}]`}${count > 1 ? ` #${count}` : ""}`;
}
