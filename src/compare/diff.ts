// What `diff` says of two targets. Unlike `impact` it lists every item, also those that reach no firmware.

import { plainValue } from "../inspect/plain-data.ts";
import type { Configuration, Image } from "../model/configuration.ts";
import { type DiffFact, type Fact, type FactLists, type Facts, SHARED_LISTS } from "../model/facts.ts";
import type { RegisterReader } from "../registers/leaves.ts";
import { displayPath } from "../source/source-file.ts";
import { partFactsOf } from "./diff-parts.ts";
import { differs, mapSides, pairLists, pairUp, type Sides } from "./difference.ts";

/** Null on the side that lacks it. */
export interface DiffLine {
  readonly name: string;
  readonly a: string | null;
  readonly b: string | null;
}

type Fields = Record<string, unknown>;

/** A target on one side. */
interface DiffSide {
  readonly configuration: Configuration;
  readonly facts: Facts;
  /** It has the headers of the configuration's tree. */
  readonly reader: RegisterReader;
}

/** `details` has what the lines in `listed` do not tell. */
interface ListDiff {
  readonly listed: DiffLine[];
  readonly details: DiffLine[];
  readonly order: DiffLine[];
}

/** Paths are taken from the tree's top, so that two copies of a tree compare equal. */
function show(value: unknown, { configuration: { tree, buildDirectory } }: DiffSide): string | null {
  if (value === undefined || value === null) return null;
  const text = typeof value === "string" ? value : JSON.stringify(value);
  return text.replaceAll(`${buildDirectory}/`, "$(obj)/").replaceAll(`${tree}/`, "$(TOP)/");
}

function lineOf(name: string, old: unknown, now: unknown, sides: Sides<DiffSide>): DiffLine {
  return { name, a: show(old, sides.old), b: show(now, sides.new) };
}

function diffList(title: string, lists: Sides<readonly DiffFact[]>, sides: Sides<DiffSide>): ListDiff {
  const portable = mapSides(sides, (side, which) =>
    lists[which].map(({ name, key = name, text, isPath, ...rest }) => ({
      ...rest,
      name: show(name, side) ?? "",
      key: show(key, side) ?? "",
      text: show(isPath ? displayPath(text, side.configuration.tree) : text, side) ?? "",
    })),
  );
  const { pairs, moved } = pairUp<DiffFact>(portable);
  const [listed, details]: [DiffLine[], DiffLine[]] = [[], []];
  for (const { key, ...facts } of pairs) {
    const name = (facts.new ?? facts.old)?.name ?? "";
    const major = mapSides(facts, (fact) => (fact?.isMinor ? undefined : fact));
    const isListed = major.old?.text !== major.new?.text && differs(major);
    if (isListed) listed.push({ name, a: major.old?.text ?? null, b: major.new?.text ?? null });
    if (!facts.old || !facts.new) {
      if (!isListed) details.push({ name, a: facts.old?.text ?? null, b: facts.new?.text ?? null });
      continue;
    }
    const fields = mapSides(facts, (fact): Fields => ({ ...(isListed ? {} : fact?.exact), ...fact?.details }));
    for (const field of Object.keys({ ...fields.old, ...fields.new }))
      details.push(lineOf(`${key} (${field})`, fields.old[field], fields.new[field], sides));
  }
  const stretch = moved();
  const keys = stretch && mapSides(stretch, (all) => all.map(({ key }) => key).join(", "));
  const order = keys ? [lineOf(title, keys.old, keys.new, sides)] : [];
  return { listed, details: details.filter(({ a, b }) => a !== b), order };
}

/** A fact with no name of its own goes by its kind, and one with a key of its own is found by its text. */
function diffFact({ owner, name: own, text, key, inDiff }: Fact, kind = ""): DiffFact {
  const name = inDiff?.name ?? ([owner, own].filter(Boolean).join(" ") || kind);
  return { name, key: key === undefined ? name : `${name} ${text}`, text, ...inDiff };
}

/** `wording` gives the name that a list's order goes by. */
function diffLists<Whole>(
  wholes: Sides<Whole>,
  lists: Sides<FactLists<Whole>>,
  sides: Sides<DiffSide>,
  wording = (title: string): string => title,
): Record<string, ListDiff> {
  const entries = pairLists(lists).map((pair) => {
    const { title = pair.field, kind } = pair.either;
    const facts = mapSides(wholes, (whole, side) =>
      (pair[side]?.facts?.(whole) ?? []).map((one) => diffFact(one, kind)),
    );
    return [pair.field, diffList(wording(title), facts, sides)] as const;
  });
  return Object.fromEntries(entries);
}

/** The lists whose facts `dump` shows. */
function dumpedLists<Whole>(lists: FactLists<Whole>): FactLists<Whole> {
  return Object.fromEntries(Object.entries(lists).filter(([, { dump, facts }]) => dump && facts));
}

function optionFacts({ options }: Image): DiffFact[] {
  return Array.from(options.values(), ({ name, value, text, exported, comment, assignment }) => ({
    name,
    text,
    isMinor: !exported && assignment?.kind === "define",
    exact: { ...plainValue(value), text },
    details: { exported, comment },
  }));
}

/** The lists that the images of every kind of tree have. */
function diffShared(images: Sides<Image>, sides: Sides<DiffSide>): Record<string, ListDiff> {
  const known = mapSides(images, (image, side) => sides[side].facts.ofParts(image));
  const { parts, registers } = partFactsOf({ old: images.old.root, new: images.new.root }, known, sides.new.reader);
  const listed = registers.map(({ name, before, after }) => lineOf(name, before, after, sides));
  const options = diffList("options", mapSides(images, optionFacts), sides);
  return { options, devices: diffList("devices", parts, sides), registers: { listed, details: [], order: [] } };
}

/** The format has always had these lists, so they are there even for a kind of tree that has no such facts. */
const ALWAYS = [
  ...["options", "objects", "devices", "registers", "fwConfig"],
  ...["payload", "rules", "makedefines", "linkerScripts", "crt0Includes"],
];

/** By the name of each list. With an image missing, they are empty. */
export function diffImages(sides: Sides<DiffSide>, images: Sides<Image> | undefined): Record<string, DiffLine[]> {
  const lists = mapSides(sides, ({ facts }) => dumpedLists(facts.ofImage));
  const found = images ? { ...diffShared(images, sides), ...diffLists(images, lists, sides) } : {};
  const fields = [...new Set([...ALWAYS, ...pairLists(lists).map(({ field }) => field)])];
  return {
    ...Object.fromEntries(fields.map((field) => [field, found[field]?.listed ?? []])),
    details: fields.flatMap((field) => found[field]?.details ?? []),
    order: fields.flatMap((field) => found[field]?.order ?? []),
  };
}

/** The differences that belong to no image. */
export function diffTargets(sides: Sides<DiffSide>): DiffLine[] {
  const lists = mapSides(sides, ({ facts }): FactLists<Configuration> => {
    const { settings, images, inputs } = SHARED_LISTS;
    const { buildDirectory = {}, ...others } = dumpedLists(facts.ofTarget);
    return { settings, buildDirectory, images, ...others, inputs };
  });
  const configurations = mapSides(sides, ({ configuration }) => configuration);
  const found = diffLists(configurations, lists, sides, (title) => `order of ${title}`);
  return Object.values(found).flatMap(({ listed, details, order }) => [...listed, ...details, ...order]);
}
