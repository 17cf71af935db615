// A program that sees only the published types may pick a value's fields, and so lose the internal ones.
// The published values that such a copy still holds lead back to the original, which supplies them.
import path from "node:path";
import { linkDevices } from "../languages/config-lb/evaluate/link-devices.ts";
import type { BuildObject, Configuration, Image } from "../languages/config-lb/model/configuration.ts";
import { type ChipPart, descendants, type Part, type Resource } from "../model/part.ts";
import { type Diagnostic, pathError } from "../source/diagnostic.ts";
import { startOfFile } from "../source/source-file.ts";
import type { ConfigureResult } from "./configure.ts";

const ORIGINAL = Symbol("original");

/** Thrown for a copy that no original can complete. */
export class BadCopy extends TypeError {
  readonly diagnostic: Diagnostic;

  constructor(file: string, message: string) {
    super(message);
    this.diagnostic = pathError("not-configured", file, message, "pass what configure() gave, or a copy of its fields");
  }
}

const landmarksOf = ({ inputs, images }: Configuration): object[] => [
  inputs,
  ...images.flatMap(({ root, options }) => [root, options]),
];

function originalOf(landmarks: readonly object[]): Configuration | undefined {
  return landmarks.map((landmark: { [ORIGINAL]?: Configuration }) => landmark[ORIGINAL]).find(Boolean);
}

/** The marks are not enumerable, so they are neither printed nor compared. */
export function markAsOriginal(result: ConfigureResult): ConfigureResult {
  const { configuration, partial, diagnostics, messages } = result;
  if (!partial) return result;
  for (const landmark of configuration ? landmarksOf(configuration) : [messages, ...diagnostics])
    Object.defineProperty(landmark, ORIGINAL, { value: partial, configurable: true });
  return result;
}

/** Parts are known by their numbers. */
function completeParts(root: ChipPart, original: Image): ChipPart {
  const byNumber = new Map([original.root, ...descendants(original.root)].map((part) => [part.number, part]));
  function complete(copy: Part, parent: Part | undefined): Part {
    const known = byNumber.get(copy.number);
    const children: Part[] = [];
    const origin = known?.origin ?? original.origin;
    let part: Part;
    if (copy.kind === "device") {
      const resources = copy.resources.map((resource) => {
        const isSame = ({ kind, index }: Resource): boolean => kind === resource.kind && index === resource.index;
        return {
          origin,
          ...(known?.kind === "device" ? known.resources.find(isSame) : {}),
          ...(resource as Omit<Resource, "origin">),
        };
      });
      part = { ...copy, origin, resources, parent, children };
    } else if (known?.kind === copy.kind && known.path === copy.path) {
      part = { ...known, ...copy, parent, children };
    } else {
      throw new BadCopy(origin.at.file.path, `${copy.path} is not part ${copy.number} of the image ${original.name}`);
    }
    for (const child of copy.children) children.push(complete(child, part));
    return part;
  }
  return complete(root, undefined) as ChipPart;
}

function completeObjects(copies: readonly BuildObject[], original: Image): Pick<Image, "objects" | "objectStatements"> {
  const keyOf = ({ list, name }: BuildObject): string => `${list} ${name}`;
  const byKey = new Map(original.objects.map((object) => [keyOf(object), object]));
  const objects = copies.map((copy) => {
    const known = byKey.get(keyOf(copy));
    return known?.source === copy.source ? known : { ...copy, origin: known?.origin ?? original.origin };
  });
  const kept = new Set(objects.filter((object) => object === byKey.get(keyOf(object))).map(keyOf));
  const added = objects.filter((object) => !kept.has(keyOf(object)));
  return { objects, objectStatements: [...original.objectStatements.filter((one) => kept.has(keyOf(one))), ...added] };
}

/** `configuration` is a complete one. */
export function completeImage(copy: Image, configuration: Configuration): Image {
  const { images } = originalOf([copy.root, copy.options, configuration.inputs]) ?? configuration;
  if (images.includes(copy)) return copy;
  const original =
    images.find(({ root }) => root === copy.root) ??
    images.find(({ options }) => options === copy.options) ??
    images.find(({ name }) => name === copy.name);
  if (!original) throw new BadCopy(configuration.file, `the image ${copy.name} does not come from configure()`);
  const root = copy.root === original.root ? copy.root : completeParts(copy.root, original);
  return {
    ...original,
    ...copy,
    ...completeObjects(copy.objects, original),
    options: new Map([...copy.options].map(([name, option]) => [name, { ...original.options.get(name), ...option }])),
    root,
    devices: root === original.root ? original.devices : linkDevices(root),
  };
}

/** The published fields are the copy's, and the others its original's. */
export function completeConfiguration(copy: Configuration): Configuration {
  const original = originalOf(landmarksOf(copy)) ?? (copy.history ? copy : undefined);
  if (!original) throw new BadCopy(copy.file, "this configuration does not come from configure()");
  if (copy.edition !== original.traits.name)
    throw new BadCopy(copy.file, `this configuration was evaluated for the edition ${original.traits.name}`);
  if (copy === original) return copy;
  const images = copy.images.map((image) => completeImage(image, original));
  const roms = copy.roms.map((rom) => {
    const held = rom.images.map(
      (image) => images.find(({ name }) => name === image.name) ?? completeImage(image, original),
    );
    const origin = original.roms.find(({ file }) => file === rom.file)?.origin ?? held[0]?.origin;
    return { ...rom, images: held, origin: rom.origin ?? origin ?? { at: startOfFile(copy.file) } };
  });
  return { ...original, ...copy, buildDirectory: path.resolve(copy.buildDirectory), images, roms };
}

/** As much of a target as could be made out, also after an error. */
export function evaluatedPart({
  configuration,
  partial,
  diagnostics,
  messages,
}: ConfigureResult): Configuration | undefined {
  return configuration ? completeConfiguration(configuration) : (partial ?? originalOf([messages, ...diagnostics]));
}
