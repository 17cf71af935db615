import type { Configuration, Image } from "../model/configuration.ts";
import { placeOf, plainOption } from "./plain-data.ts";
import { plainParts } from "./plain-parts.ts";

function dumpImage(image: Image): object {
  return {
    name: image.name,
    options: [...image.options.values()].map(plainOption),
    objects: image.objects.map(({ list, name, source, origin }) => ({
      list,
      name,
      source,
      origin: placeOf(origin.at),
    })),
    rules: image.rules.map(({ targets, depends, actions, at }) => ({ targets, depends, actions, origin: placeOf(at) })),
    makedefines: image.makeLines,
    payload: image.payload ?? null,
    linkerScripts: image.linkerScripts.map(({ path }) => path),
    crt0Includes: image.crt0Includes.map(({ path, marker }) => ({ path, marker: marker ?? null })),
    root: plainParts(image),
  };
}

/** The whole configuration as data that JSON can hold. docs/inspecting.md lists the fields. */
export function dumpConfiguration(configuration: Configuration, images: readonly Image[]): object {
  const { file, tree, edition, mainboard, buildDirectory, inputs, pciRoms } = configuration;
  const roms = configuration.roms.map((rom) => ({
    file: rom.file,
    size: String(rom.size),
    images: rom.images.map(({ name }) => name),
  }));
  return {
    version: 1,
    file,
    tree,
    edition,
    mainboard,
    buildDirectory,
    inputs,
    roms,
    pciRoms,
    images: images.map(dumpImage),
  };
}
