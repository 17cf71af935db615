import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Configuration, Image } from "../model/configuration.ts";
import type { RegisterReader } from "../registers/leaves.ts";
import type { TreeKind } from "../trees/tree.ts";
import { compareFwConfig, compareImageLists, compareTargetLists } from "./build-lists.ts";
import { compareFacts, type Difference, differenceOf, type Fact, mapSides, type Sides } from "./difference.ts";
import type { ChangedTarget } from "./impact.ts";
import { compareOptions, type Portable } from "./options.ts";
import { compareParts } from "./parts.ts";

/** A target on one side. */
export interface Reading {
  readonly language: TreeKind;
  /** As much as could be made out. */
  readonly configuration: Configuration | undefined;
  readonly errors: readonly Diagnostic[];
  /** No error hides a part of it. */
  readonly isWhole: boolean;
  readonly portable: Portable;
}

/** The differences of one image, or of none in particular. */
export interface Batch {
  readonly images: Sides<Image> | undefined;
  readonly differences: readonly Difference[];
}

const TARGET = { kind: "target", owner: null } as const;

function errorFacts({ errors, portable }: Reading): Fact[] {
  return errors.map(({ code, message }) => ({
    name: "error",
    key: `${code} ${portable(message)}`,
    text: portable(message),
  }));
}

function compareVerdicts(readings: Sides<Reading>): Difference[] {
  const errors = mapSides(readings, errorFacts);
  if (errors.old.length > 0 === errors.new.length > 0)
    return compareFacts(TARGET, errors).map((one) => ({ ...one, effect: "changed" }));
  const verdicts = mapSides(errors, ([first]) => ({ name: "", text: first ? `refused: ${first.text}` : "accepted" }));
  return [{ ...differenceOf(TARGET, verdicts.old, verdicts.new), effect: errors.new.length > 0 ? "lost" : "gained" }];
}

function compareImages(images: Sides<Image>, readings: Sides<Reading>, reader: RegisterReader): Difference[] {
  const portable = mapSides(readings, (reading) => reading.portable);
  const languages = mapSides(readings, ({ language }) => language.comparing);
  const hasSameParts = languages.old === languages.new && languages.new.sameParts?.(images.old, images.new);
  return [
    ...(hasSameParts ? [] : [...compareParts(images, portable, reader), ...compareFwConfig(images)]),
    ...compareOptions(images, portable, languages),
    ...compareImageLists(images, portable),
  ];
}

export function statusOf({ old, new: now }: Sides<Reading>): ChangedTarget["status"] {
  if (old.errors.length > 0 === now.errors.length > 0) return "changed";
  return now.errors.length > 0 ? "refused" : "mended";
}

/** For a target that both sides have. */
export function compareTarget(readings: Sides<Reading>, reader: RegisterReader): Batch[] {
  const verdicts = { images: undefined, differences: compareVerdicts(readings) };
  const [old, now] = [readings.old.configuration, readings.new.configuration];
  // All that a new or mended error hides would pass for changes.
  const isComparable = statusOf(readings) === "changed" || (readings.old.isWhole && readings.new.isWhole);
  if (!old || !now || !isComparable) return [verdicts];
  const portable = mapSides(readings, (reading) => reading.portable);
  const pairs = now.images.flatMap((image) =>
    old.images.filter(({ name }) => name === image.name).map((was) => ({ old: was, new: image })),
  );
  return [
    verdicts,
    { images: undefined, differences: compareTargetLists({ old, new: now }, portable) },
    ...pairs.map((images) => ({ images, differences: compareImages(images, readings, reader) })),
  ];
}
