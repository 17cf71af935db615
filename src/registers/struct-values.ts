import type { ChipPart, Register } from "../model/part.ts";
import type { Span } from "../source/source-file.ts";
import { type Leaf, leavesOf } from "./leaves.ts";

/** What C makes of a struct's registers. */
export interface StructValues {
  /** By path. Lists in braces are left out. */
  readonly leaves: ReadonlyMap<string, Leaf>;
  /** `by` has the lost leaf's path, or one around it. */
  readonly overwritten: readonly { readonly lost: Leaf; readonly by: Leaf }[];
}

/** The paths around one, outermost first. A dot or bracket within an index is no step. */
export function pathsAround(path: string): string[] {
  const around: string[] = [];
  for (let at = 0, depth = 0; at < path.length; at++) {
    const character = path[at];
    if (depth === 0 && (character === "." || character === "[")) around.push(path.slice(0, at));
    if (character === "[") depth++;
    else if (character === "]") depth--;
  }
  return around;
}

/** Applies leaves in order. As in C, each replaces whatever stood at or within its path. */
export function applyLeaves(inOrder: Iterable<Leaf>): StructValues {
  const leaves = new Map<string, Leaf>();
  const inside = new Map<string, Leaf[]>();
  const overwritten: StructValues["overwritten"][number][] = [];
  for (const leaf of inOrder) {
    const { path } = leaf;
    const same = leaves.get(path);
    for (const lost of [...(same ? [same] : []), ...(inside.get(path) ?? [])]) {
      if (leaves.get(lost.path) !== lost) continue;
      leaves.delete(lost.path);
      overwritten.push({ lost, by: leaf });
    }
    inside.delete(path);
    if (leaf.isList) continue;
    leaves.set(path, leaf);
    for (const outer of pathsAround(path)) inside.get(outer)?.push(leaf) ?? inside.set(outer, [leaf]);
  }
  return { leaves, overwritten };
}

/** The registers that count, in the order in which C gets them. */
export function statementsOf({ registers, registerStatements, origin }: ChipPart): Register[] {
  const latest = new Map(registerStatements.map((statement) => [statement.field, statement]));
  return Array.from(registers, ([field, text]) => {
    const statement = latest.get(field);
    return statement?.text === text ? statement : { field, text, at: { ...origin.at }, via: origin.via };
  });
}

/** Reads registers as data. A statement that many boards share is parsed once. */
export class RegisterReader {
  private readonly known = new WeakMap<Span, readonly Leaf[]>();

  /** A leaf's `via` and `register` are those of the first board that had the statement. */
  leavesOf(register: Register): readonly Leaf[] {
    const leaves = this.known.get(register.at) ?? leavesOf(register);
    this.known.set(register.at, leaves);
    return leaves;
  }

  /** The registers must come in the order in which C gets them. */
  apply(registers: readonly Register[]): StructValues {
    return applyLeaves(registers.flatMap((register) => this.leavesOf(register)));
  }

  valuesOf(chip: ChipPart): StructValues {
    return this.apply(statementsOf(chip));
  }
}
