import { checkTree } from "../../api/locate.ts";
import { type Configuration, diskFiles, type Image } from "../../index.ts";
import { type Difference, diffImages, type ImageDifferences } from "../../inspect/diff.ts";
import { displayPath } from "../../source/format-diagnostic.ts";
import { EXIT, type ExitStatus, type Terminal, WrongCall } from "../../terminal/terminal.ts";
import { type InspectFlags, imageNamed, withConfiguration } from "../target-flags.ts";

interface Comparison extends ImageDifferences {
  /** The image is null where only the other target has one of that name. */
  readonly a: { readonly file: string; readonly image: string | null };
  readonly b: Comparison["a"];
}

type Pair = readonly [Image | undefined, Image | undefined];

/** Without --image, images are paired by name. Targets that share no name have their first images compared. */
function pairsOf(a: Configuration, b: Configuration, [first, second = first]: readonly string[]): Pair[] {
  if (first !== undefined && second !== undefined) return [[imageNamed(a, first), imageNamed(b, second)]];
  if (a === b && a.images.length === 2) return [[a.images[0], a.images[1]]];
  if (a === b) throw new WrongCall("name a second target, or two images: --image A --image B");
  const names = new Set([...a.images, ...b.images].map(({ name }) => name));
  const pairs = [...names].map(
    (name): Pair => [a.images.find((one) => one.name === name), b.images.find((one) => one.name === name)],
  );
  return pairs.some(([left, right]) => left && right) ? pairs : [[a.images[0], b.images[0]]];
}

function compare(a: Configuration, b: Configuration, [left, right]: Pair): Comparison {
  const sides = { a: { file: a.file, image: left?.name ?? null }, b: { file: b.file, image: right?.name ?? null } };
  if (!left || !right) return { ...sides, options: [], objects: [], devices: [] };
  return { ...sides, ...diffImages({ configuration: a, image: left }, { configuration: b, image: right }) };
}

function comparisonLines({ a, b, options, objects, devices }: Comparison): string[] {
  const file = (side: Comparison["a"]): string => displayPath(side.file, process.cwd());
  if (a.image === null || b.image === null)
    return [`only ${file(a.image === null ? b : a)} has the image ${a.image ?? b.image}`];
  const line = ({ name, a: from, b: to }: Difference): string =>
    from === null ? `  + ${name}: ${to}` : to === null ? `  - ${name}: ${from}` : `  ~ ${name}: ${from} -> ${to}`;
  const body = Object.entries({ options, objects, devices }).flatMap(([title, list]) =>
    list.length > 0 ? [`${title}:`, ...list.map(line)] : [],
  );
  return [
    `--- ${file(a)} (${a.image})`,
    `+++ ${file(b)} (${b.image})`,
    ...(body.length > 0 ? body : ["no differences"]),
  ];
}

export function diff(
  terminal: Terminal,
  first: string,
  second: string | undefined,
  third: string | undefined,
  flags: InspectFlags,
): ExitStatus {
  const { image: images = [] } = flags;
  if (images.length > 2) throw new WrongCall("diff takes --image at most twice");
  // `diff CONFIG TREETOP --image A --image B` has no second target.
  const secondIsTree =
    images.length === 2 &&
    second !== undefined &&
    third === undefined &&
    typeof checkTree(diskFiles, second) === "string";
  const [other, tree] = secondIsTree ? [undefined, second] : [second, third];

  function show(a: Configuration, b: Configuration): ExitStatus {
    const comparisons = pairsOf(a, b, images).map((pair) => compare(a, b, pair));
    if (flags.format === "json") terminal.out.writeJson(comparisons);
    else
      terminal.out.writeLines(
        comparisons.flatMap((one, index) => [...(index > 0 ? [""] : []), ...comparisonLines(one)]),
      );
    return EXIT.success;
  }
  return withConfiguration(terminal, first, tree, flags, (a) =>
    other === undefined ? show(a, a) : withConfiguration(terminal, other, tree, flags, (b) => show(a, b)),
  );
}
