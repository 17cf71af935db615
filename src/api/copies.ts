// A program that sees only the published types may pick a value's fields, and so lose the internal ones.
// The published values that such a copy still holds lead back to the original, which supplies them.

import path from "node:path";
import { BadCopy, type Configuration, type Image } from "../model/configuration.ts";
import { startOfFile } from "../source/source-file.ts";
import { kindOf } from "../trees/kinds.ts";
import type { Outcome } from "../trees/tree.ts";

/** A result of `configure`. */
interface Evaluated extends Outcome {
  readonly partial?: Configuration | undefined;
}

const ORIGINAL = Symbol("original");

/** They come one at a time, since an image may make its options and parts only when they are asked for. */
function* keptValuesOf({ inputs, images }: Configuration): Iterable<object> {
  yield inputs;
  for (const image of images) yield* [image.root, image.options];
}

function originalOf(values: Iterable<object>): Configuration | undefined {
  for (const value of values) if (ORIGINAL in value) return value[ORIGINAL] as Configuration;
  return undefined;
}

/** The marks are not enumerable, so they are neither printed nor compared. */
export function markAsOriginal<Marked extends Evaluated>(result: Marked): Marked {
  const { configuration, partial, diagnostics, messages } = result;
  if (!partial) return result;
  const mark = (value: object): object =>
    Object.defineProperty(value, ORIGINAL, { value: partial, configurable: true });
  function markWhenMade(image: Image, key: "root" | "options"): void {
    const make = Object.getOwnPropertyDescriptor(image, key)?.get;
    if (make) Object.defineProperty(image, key, { get: () => mark(make.call(image)) });
    else mark(image[key]);
  }
  for (const value of configuration ? [configuration.inputs] : [messages, ...diagnostics]) mark(value);
  for (const image of configuration?.images ?? []) {
    markWhenMade(image, "root");
    markWhenMade(image, "options");
  }
  return result;
}

/** `configuration` is a complete one. */
export function completeImage(copy: Image, configuration: Configuration): Image {
  if (configuration.images.includes(copy)) return copy;
  const { images } = originalOf([copy.root, copy.options, configuration.inputs]) ?? configuration;
  if (images.includes(copy)) return copy;
  const original =
    images.find(({ root }) => root === copy.root) ??
    images.find(({ options }) => options === copy.options) ??
    images.find(({ name }) => name === copy.name);
  if (!original) throw new BadCopy(configuration.file, `the image ${copy.name} does not come from configure()`);
  return kindOf(configuration).completeImage(copy, original);
}

/** The published fields are the copy's, and the others its original's. */
export function completeConfiguration(copy: Configuration): Configuration {
  const original = originalOf(keptValuesOf(copy)) ?? (copy.sources ? copy : undefined);
  if (!original) throw new BadCopy(copy.file, "this configuration does not come from configure()");
  if (copy.edition !== original.edition)
    throw new BadCopy(copy.file, `this configuration was evaluated for the edition ${original.edition}`);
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
export function evaluatedPart({ configuration, partial, diagnostics, messages }: Evaluated): Configuration | undefined {
  return configuration ? completeConfiguration(configuration) : (partial ?? originalOf([messages, ...diagnostics]));
}
