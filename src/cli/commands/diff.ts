import { findTop } from "../../api/open-tree.ts";
import { type DiffLine, diffImages, diffTargets } from "../../compare/diff.ts";
import { mapSides } from "../../compare/difference.ts";
import type { Configuration, Image } from "../../index.ts";
import { ONLY_IMAGE } from "../../model/configuration.ts";
import { headerNames } from "../../registers/chip-headers.ts";
import { RegisterReader } from "../../registers/leaves.ts";
import { diskFiles } from "../../source/disk.ts";
import { displayPath } from "../../source/source-file.ts";
import { EXIT, type ExitStatus, type Terminal, WrongCall } from "../../terminal/terminal.ts";
import { kindOf } from "../../trees/kinds.ts";
import { type InspectFlags, imageNamed, usualTarget, withConfiguration } from "../arguments.ts";

interface Comparison {
  /** The image is null where only the other target has one of that name. */
  readonly a: { readonly file: string; readonly image: string | null };
  readonly b: Comparison["a"];
  /** What belongs to no image, and so is the same in every comparison. */
  readonly target: readonly DiffLine[];
  readonly lists: Readonly<Record<string, readonly DiffLine[]>>;
}

type ImagePair = readonly [Image | undefined, Image | undefined];

/** Without --image, images are paired by name. Targets that share no name have their first images compared. */
function pairsOf(a: Configuration, b: Configuration, [first, second = first]: readonly string[]): ImagePair[] {
  if (first !== undefined && second !== undefined) return [[imageNamed(a, first), imageNamed(b, second)]];
  if (a === b && a.images.length === 2) return [[a.images[0], a.images[1]]];
  if (a === b) throw new WrongCall("name a second target, or two images: --image A --image B");
  const names = new Set([...a.images, ...b.images].map(({ name }) => name));
  const pairs = [...names].map(
    (name): ImagePair => [a.images.find((one) => one.name === name), b.images.find((one) => one.name === name)],
  );
  return pairs.some(([left, right]) => left && right) ? pairs : [[a.images[0], b.images[0]]];
}

function comparisonsOf(a: Configuration, b: Configuration, chosen: readonly string[]): Comparison[] {
  const sides = mapSides({ old: a, new: b }, (configuration) => ({
    // Once images are chosen, it does not matter which others there are.
    configuration: chosen.length > 0 ? { ...configuration, images: [] } : configuration,
    facts: kindOf(configuration).facts,
    reader: new RegisterReader(headerNames(diskFiles, configuration.tree)),
  }));
  const target = diffTargets(sides);
  return pairsOf(a, b, chosen).map(([left, right]) => ({
    a: { file: a.file, image: left?.name ?? null },
    b: { file: b.file, image: right?.name ?? null },
    lists: diffImages(sides, left && right && { old: left, new: right }),
    target,
  }));
}

function listLines(lists: Readonly<Record<string, readonly DiffLine[]>>): string[] {
  const line = ({ name, a: from, b: to }: DiffLine): string =>
    from === null ? `  + ${name}: ${to}` : to === null ? `  - ${name}: ${from}` : `  ~ ${name}: ${from} -> ${to}`;
  return Object.entries(lists).flatMap(([title, list]) => (list.length > 0 ? [`${title}:`, ...list.map(line)] : []));
}

/** Paragraphs of lines. The first comparison also tells what they share. */
function comparisonText(
  { a, b, target, lists }: Comparison,
  index: number,
  names: readonly (string | undefined)[],
): string[][] {
  const file = (side: Comparison["a"]): string => names[side === a ? 0 : 1] ?? displayPath(side.file, process.cwd());
  const heading = (side: Comparison["a"]): string =>
    side.image === ONLY_IMAGE ? file(side) : `${file(side)} (${side.image})`;
  const shared =
    index === 0 && target.length > 0 ? [[`--- ${file(a)}`, `+++ ${file(b)}`, ...listLines({ target })]] : [];
  if (a.image === null || b.image === null)
    return [...shared, [`only ${file(a.image === null ? b : a)} has the image ${a.image ?? b.image}`]];
  const body = listLines(lists);
  if (body.length === 0) body.push(target.length > 0 ? "the images themselves are alike" : "no differences");
  return [...shared, [`--- ${heading(a)}`, `+++ ${heading(b)}`, ...body]];
}

export function diff(
  terminal: Terminal,
  first: string | undefined,
  second: string | undefined,
  third: string | undefined,
  flags: InspectFlags,
): ExitStatus {
  const { image: images = [] } = flags;
  if (images.length > 2) throw new WrongCall("diff takes --image at most twice");
  // `diff CONFIG TREETOP --image A --image B` has no second target.
  const secondIsTree =
    images.length === 2 && second !== undefined && third === undefined && findTop({ tree: second }).ok;
  const [other, tree] = secondIsTree ? [undefined, second] : [second, third];

  function show(a: Configuration, b: Configuration, [left, right = left]: readonly (string | undefined)[]): ExitStatus {
    const comparisons = comparisonsOf(a, b, images);
    // A board that is named by its symbol has no file of its own.
    const names = [a.targetText ? undefined : left, b.targetText ? undefined : right];
    if (flags.format === "json")
      terminal.out.writeJson(comparisons.map(({ a, b, lists, target }) => ({ a, b, ...lists, target })));
    else
      terminal.out.writeLines(
        comparisons
          .flatMap((comparison, index) => comparisonText(comparison, index, names))
          .flatMap((lines, index) => (index > 0 ? ["", ...lines] : lines)),
      );
    return EXIT.success;
  }
  return withConfiguration({ terminal, config: first, tree, flags }, (a) => {
    if (other !== undefined)
      return withConfiguration({ terminal, config: other, tree, flags }, (b) => show(a, b, [first, other]));
    // A lone target with one image has nothing of its own to compare.
    const usual =
      first !== undefined && a.images.length === 1 && images.length === 0 ? usualTarget(terminal) : undefined;
    if (usual === undefined) return show(a, a, [first]);
    return withConfiguration({ terminal, config: usual, tree, flags }, (base) => show(base, a, [usual, first]));
  });
}
