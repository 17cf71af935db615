// What `impact` says of one target.

import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Configuration, Image } from "../model/configuration.ts";
import { type Fact, type FactLists, type Portable, SHARED_LISTS } from "../model/facts.ts";
import { isTrue, type Option } from "../model/option.ts";
import type { RegisterReader } from "../registers/leaves.ts";
import { groupBy } from "../source/maps.ts";
import type { TreeKind } from "../trees/tree.ts";
import { compareFacts, type Difference, differenceOf, mapSides, pairLists, type Sides } from "./difference.ts";
import type { ChangedTarget } from "./impact.ts";
import { matchParts } from "./matching.ts";
import { compareParts } from "./parts.ts";

/** A target on one side. */
export interface Reading {
  readonly kind: TreeKind;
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
  return errors.map(({ code, message }) => {
    const text = portable(message);
    return { name: "error", key: `${code} ${text}`, text };
  });
}

function compareVerdicts(readings: Sides<Reading>): Difference[] {
  const errors = mapSides(readings, errorFacts);
  if (errors.old.length > 0 === errors.new.length > 0)
    return compareFacts(TARGET, errors).map((one) => ({ ...one, effect: "changed" }));
  const verdicts = mapSides(errors, ([first]) => ({ name: "", text: first ? `refused: ${first.text}` : "accepted" }));
  return [{ ...differenceOf(TARGET, verdicts), effect: errors.new.length > 0 ? "lost" : "gained" }];
}

/** An owner that only one side has is one change, with all its facts. */
function compareList(kind: string, lists: Sides<readonly Fact[]>, isOrdered: boolean | undefined): Difference[] {
  if (!(lists.new[0] ?? lists.old[0])?.owner) return compareFacts({ kind, owner: null }, lists, isOrdered);
  const owned = mapSides(lists, (facts) => groupBy(facts, ({ owner }) => owner));
  return [...new Set([...owned.old.keys(), ...owned.new.keys()])].flatMap((owner) => {
    const facts = mapSides(owned, (byOwner) => byOwner.get(owner) ?? []);
    const [[old], [now]] = [facts.old, facts.new];
    return old && now
      ? compareFacts({ kind, owner }, facts, isOrdered)
      : differenceOf({ kind, owner }, { old, new: now });
  });
}

function compareLists<Whole>(
  wholes: Sides<Whole>,
  lists: Sides<FactLists<Whole>>,
  readings: Sides<Reading>,
): Difference[] {
  return pairLists(lists).flatMap((pair) => {
    const { kind, isOrdered, isSame } = pair.either;
    if (kind === undefined || (pair.old === pair.new && isSame?.(wholes.old, wholes.new))) return [];
    const facts = mapSides(readings, ({ portable }, side) =>
      (pair[side]?.facts?.(wholes[side]) ?? []).map(({ name, text, key = name, meaning = text, owner, origin }) => ({
        owner,
        origin,
        name: portable(name),
        text: portable(text),
        key: portable(key),
        meaning: portable(meaning),
      })),
    );
    return compareList(kind, facts, isOrdered);
  });
}

/** A number's base does not matter, but any other format does. */
function optionFact({ name, value, text, assignment: origin }: Option, portable: Portable): Fact {
  if (typeof value === "string") return { name, origin, text: `"${portable(text)}"` };
  const isPlainNumber = /^(0x[\da-f]+|[1-9]\d*)$/i.test(text) && BigInt(text) === value;
  return { name, origin, text, meaning: isPlainNumber ? String(value) : `${value} as ${text}` };
}

/** An option that is off, zero or empty counts as absent. So does one that is not exported, as it reaches nothing. */
function compareOptions(images: Sides<Image>, readings: Sides<Reading>): Difference[] {
  const facts = mapSides(readings, ({ kind, portable }, side) => {
    const { optionsUnlike, actsUnexported } = kind.comparing;
    const [image, other] = side === "old" ? [images.old, images.new] : [images.new, images.old];
    const options =
      optionsUnlike && readings.old.kind === readings.new.kind
        ? optionsUnlike(image, other)
        : [...image.options.values()].filter(({ value }) => value !== undefined && isTrue(value));
    return options
      .filter(({ name, exported }) => exported || actsUnexported?.(name))
      .map((option) => optionFact(option, portable));
  });
  return compareFacts({ kind: "option", owner: null }, facts);
}

function compareImages(images: Sides<Image>, readings: Sides<Reading>, reader: RegisterReader): Difference[] {
  const { old, new: now } = mapSides(readings, ({ kind }) => kind);
  const hasSameParts = old === now && now.comparing.sameParts?.(images.old, images.new);
  const ofParts = (): Difference[] =>
    compareParts(
      matchParts({ old: images.old.root, new: images.new.root }, reader),
      { old: old.facts.ofParts(images.old), new: now.facts.ofParts(images.new) },
      mapSides(readings, ({ portable }) => portable),
    );
  return [
    ...(hasSameParts ? [] : ofParts()),
    ...compareOptions(images, readings),
    ...compareLists(images, { old: old.facts.ofImage, new: now.facts.ofImage }, readings),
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
  const lists = mapSides(readings, ({ kind }) => ({ ...SHARED_LISTS, ...kind.facts.ofTarget }));
  const pairs = now.images.flatMap((image) =>
    old.images.filter(({ name }) => name === image.name).map((was) => ({ old: was, new: image })),
  );
  return [
    verdicts,
    { images: undefined, differences: compareLists({ old, new: now }, lists, readings) },
    ...pairs.map((images) => ({ images, differences: compareImages(images, readings, reader) })),
  ];
}
