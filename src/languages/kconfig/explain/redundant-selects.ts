import type { Select } from "../registry/symbols.ts";
import type { Values } from "../solve/values.ts";
import { consequencesOf } from "./implication.ts";

/** For each select that has been looked at, another that acts whenever it does. It holds for every target of a tree. */
export type Implications = Map<Select, Select | undefined>;

/** What follows from a select that acts must act too, so the search keeps to this target's selects. */
function implierOf(values: Values, select: Select): Select | undefined {
  const { graph } = values.registry;
  const acts = ({ when }: Select): boolean => values.isOn(when);
  const rivals = select.target.selectedBy.filter(acts);
  if (rivals.length < 2) return undefined;
  const follows = consequencesOf(graph, select.when, acts);
  // Of two that follow from each other, the first stays.
  const mayGo = (other: Select, index: number): boolean =>
    index < rivals.indexOf(select) || !consequencesOf(graph, other.when, acts)(select.when);
  return rivals.find((other, index) => other !== select && follows(other.when) && mayGo(other, index));
}

/** The selects that act in a target and change nothing in any. All of them can be deleted at once. */
export function redundantSelects(values: Values, known: Implications): { select: Select; impliedBy: Select }[] {
  const found: { select: Select; impliedBy: Select }[] = [];
  for (const owner of values.registry.symbols) {
    if (!values.isOn(owner.id)) continue;
    for (const select of owner.selects) {
      if (select.at.kind !== "select" || !values.isOn(select.when)) continue;
      if (!known.has(select)) known.set(select, implierOf(values, select));
      const impliedBy = known.get(select);
      // A file that is sourced twice gives two selects for one line.
      if (impliedBy && impliedBy.at !== select.at) found.push({ select, impliedBy });
    }
  }
  return found;
}
