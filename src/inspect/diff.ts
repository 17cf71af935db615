import type { Configuration, Image } from "../model/configuration.ts";
import { displayPath } from "../source/format-diagnostic.ts";
import { describePart, type PlainPart, plainParts } from "./plain-parts.ts";

/** Null on the side that lacks it. */
export interface Difference {
  readonly name: string;
  readonly a: string | null;
  readonly b: string | null;
}

export interface ImageDifferences {
  readonly options: readonly Difference[];
  readonly objects: readonly Difference[];
  readonly devices: readonly Difference[];
}

export interface Side {
  readonly configuration: Configuration;
  readonly image: Image;
}

type Facts = ReadonlyMap<string, string>;

/** Paths are taken from the tree's top, so that two copies of a tree compare equal. */
function optionFacts({ configuration: { tree }, image }: Side): Facts {
  const shown = [...image.options.values()].filter(
    ({ exported, assignment }) => exported || assignment?.kind !== "define",
  );
  return new Map(shown.map(({ name, text }) => [name, text.replaceAll(`${tree}/`, "$(TOP)/")]));
}

function objectFacts({ configuration: { tree }, image }: Side): Facts {
  return new Map(image.objects.map(({ list, name, source }) => [`${list} ${name}`, displayPath(source, tree)]));
}

/** A part is known by the way to it, since the numbers shift with every part that is added. */
function deviceFacts({ image }: Side): Facts {
  const facts = new Map<string, string>();
  function add(part: PlainPart, key: string): void {
    const state = part.kind === "device" ? [part.enabled ? "on" : "off"] : [];
    facts.set(key || "mainboard", [...state, ...describePart(part).details].join(", ") || "present");
    const counts = new Map<string, number>();
    for (const child of part.children) {
      const name = child.kind === "device" ? child.address : child.kind === "mainboard" ? child.kind : child.path;
      const count = (counts.get(name) ?? 0) + 1;
      counts.set(name, count);
      add(child, `${key && `${key} > `}${name}${count > 1 ? ` #${count}` : ""}`);
    }
  }
  add(plainParts(image), "");
  return facts;
}

export function diffImages(a: Side, b: Side): ImageDifferences {
  function compare(factsOf: (side: Side) => Facts): Difference[] {
    const [left, right] = [factsOf(a), factsOf(b)];
    return [...new Set([...left.keys(), ...right.keys()])]
      .map((name) => ({ name, a: left.get(name) ?? null, b: right.get(name) ?? null }))
      .filter((difference) => difference.a !== difference.b);
  }
  return { options: compare(optionFacts), objects: compare(objectFacts), devices: compare(deviceFacts) };
}
