// A configuration as data that JSON can hold. The manual lists the fields.

import type { Configuration, Image } from "../model/configuration.ts";
import type { FactLists, Facts, PartFacts } from "../model/facts.ts";
import { hex } from "../model/option.ts";
import { addressOf, type ChipPart, type Part, type Resource } from "../model/part.ts";
import { placeOf, plainOption } from "./plain-data.ts";

export function plainResource({ kind, index, base }: Resource): object {
  return { kind, index: hex(index), base: hex(base) };
}

/** A chip's registers as they are written, and then what else is said of it. */
export function plainRegisters({ registers, fields }: ChipPart): { field: string; text: string }[] {
  return [
    ...Array.from(registers, ([field, text]) => ({ field, text })),
    ...fields.map(({ name, text }) => ({ field: name, text })),
  ];
}

/** A part with all that is within it. */
export function dumpPart(part: Part, facts: PartFacts): object {
  const shared =
    part.kind === "device"
      ? {
          address: addressOf(part),
          enabled: part.enabled,
          link: facts.links?.get(part) ?? null,
          resources: part.resources.map(plainResource),
        }
      : { path: part.path, label: part.label ?? null, registers: plainRegisters(part) };
  return {
    kind: part.kind,
    number: part.number,
    ...shared,
    ...facts.dump?.(part),
    origin: placeOf(part.origin.at),
    children: part.children.map((child) => dumpPart(child, facts)),
  };
}

function dumpLists<Whole>(whole: Whole, lists: FactLists<Whole>): object {
  return Object.fromEntries(
    Object.entries(lists).flatMap(([field, list]) => (list.dump ? [[field, list.dump(whole)]] : [])),
  );
}

/** The format has always had these fields, so they are there even for a kind of tree that has no such list. */
const ALWAYS = {
  ofTarget: { roms: [], pciRoms: [] },
  ofImage: { objects: [], rules: [], makedefines: [], payload: null, linkerScripts: [], crt0Includes: [] },
};

export function dumpConfiguration(configuration: Configuration, images: readonly Image[], facts: Facts): object {
  const { file, tree, edition, mainboard, buildDirectory, inputs } = configuration;
  return {
    version: 1,
    file,
    tree,
    edition,
    mainboard,
    buildDirectory,
    inputs,
    ...ALWAYS.ofTarget,
    ...dumpLists(configuration, facts.ofTarget),
    images: images.map((image) => ({
      name: image.name,
      options: Array.from(image.options.values(), plainOption),
      ...ALWAYS.ofImage,
      root: dumpPart(image.root, facts.ofParts(image)),
      ...dumpLists(image, facts.ofImage),
    })),
  };
}
