import type { Configuration, Image } from "../model/configuration.ts";
import { type Place, type PlainOption, placeOf, plainOption } from "./plain-data.ts";
import { type PlainPart, plainParts } from "./plain-parts.ts";

export interface ImageDump {
  readonly name: string;
  readonly options: readonly PlainOption[];
  readonly objects: readonly { list: string; name: string; source: string; origin: Place }[];
  readonly rules: readonly {
    targets: readonly string[];
    depends: readonly string[];
    actions: readonly string[];
    origin: Place;
  }[];
  readonly makedefines: readonly string[];
  readonly payload: string | null;
  readonly linkerScripts: readonly string[];
  readonly crt0Includes: readonly { path: string; marker: string | null }[];
  readonly root: PlainPart;
  /** These two are those of a merged tree. */
  readonly layers?: readonly string[];
  readonly fwConfig?: readonly {
    name: string;
    bits: readonly (readonly [from: number, to: number])[];
    options: readonly { name: string; value: string; origin: Place }[];
    origin: Place;
  }[];
}

export interface Dump {
  readonly version: 1;
  readonly file: string;
  readonly tree: string;
  readonly edition: string;
  readonly mainboard: string;
  readonly buildDirectory: string;
  readonly inputs: readonly string[];
  readonly roms: readonly { file: string; size: string; images: readonly string[] }[];
  readonly pciRoms: readonly { file: string; vendor: number; device: number }[];
  readonly images: readonly ImageDump[];
}

function plainFwConfig({ fwConfig = [] }: Image): ImageDump["fwConfig"] {
  return fwConfig.map(({ name, bits, options, at }) => ({
    name,
    bits,
    options: options.map((option) => ({ name: option.name, value: String(option.value), origin: placeOf(option.at) })),
    origin: placeOf(at),
  }));
}

export function dumpImage(image: Image): ImageDump {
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
    ...(image.layers && { layers: image.layers, fwConfig: plainFwConfig(image) }),
  };
}

/** The whole configuration as data that JSON can hold. docs/inspecting.md lists the fields. */
export function dumpConfiguration(configuration: Configuration, images: readonly Image[]): Dump {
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
    pciRoms: pciRoms.map((rom) => ({ file: rom.file, vendor: rom.vendor, device: rom.device })),
    images: images.map(dumpImage),
  };
}
