import { type Configuration, type Image, type Rom, romSizeOption } from "../../model/configuration.ts";
import { showValue } from "../../model/format.ts";
import type { Assignment, Option } from "../../model/option.ts";
import type { Complaint, Rule } from "../rule.ts";

interface Size {
  readonly image: string;
  readonly bytes: bigint;
  readonly assignment: Assignment;
}

function sizeIn(image: Image, option: Option | undefined): Size[] {
  const { value, assignment } = option ?? {};
  return typeof value === "bigint" && assignment ? [{ image: image.name, bytes: value, assignment }] : [];
}

/** In a CBFS an image is only its boot block. Otherwise it fills its section, payload and all. */
function spaceTaken({ traits, usesCbfs }: Configuration, image: Image): Size[] {
  const sized = (name: string): Size[] => sizeIn(image, image.options.get(traits.prefix + name));
  return [...(usesCbfs ? [] : sized("ROM_SECTION_SIZE")), ...sized("ROM_IMAGE_SIZE")].slice(0, 1);
}

function* checkRom(configuration: Configuration, { file, size, images, origin }: Rom): Iterable<Complaint> {
  const sides = (sizes: readonly Size[], verb: string) =>
    sizes.map(({ image, bytes, assignment }) => ({
      at: assignment.at,
      message: `"${image}" ${verb} ${showValue(bytes)}`,
    }));
  const claims = images.flatMap((image) => sizeIn(image, romSizeOption(configuration, image)));
  if (claims.length > 0 && !claims.some(({ bytes }) => bytes === size)) {
    const message = `buildrom gives ${file} the size ${showValue(size)}, which is not the ROM's`;
    yield {
      ...origin,
      message,
      related: sides(claims, "is built for"),
      help: "give buildrom the size that the images are built for",
    };
  }

  const taken = images.flatMap((image) => spaceTaken(configuration, image));
  const total = taken.reduce((sum, { bytes }) => sum + bytes, 0n);
  // Where the images disagree on the size, which is another rule's news, the most generous one counts.
  const largest = [size, ...claims.map(({ bytes }) => bytes)].sort((a, b) => Number(b - a))[0];
  const room = (configuration.usesCbfs ? claims[0]?.bytes : largest) ?? size;
  if (total > room) {
    const message = `the images of ${file} take ${showValue(total)} bytes, but it has only ${showValue(room)}`;
    yield { ...origin, message, related: sides(taken, "takes"), help: "shrink an image, or use a larger ROM" };
  }
}

function* negativeSizes(image: Image): Iterable<Complaint> {
  for (const { name, value, assignment } of image.options.values()) {
    if (typeof value !== "bigint" || value >= 0n || !assignment || !/(SIZE|OFFSET)$/.test(name)) continue;
    const inputs = new Map(assignment.evaluation?.reads.map((read) => [read.name.name, read]));
    yield {
      message: `${name} is negative: ${showValue(value)}`,
      at: assignment.at,
      via: assignment.via,
      image: image.name,
      related: [...inputs].map(([input, read]) => ({
        at: read.assignment.at,
        message: `${input} is ${showValue(read.value)}`,
      })),
      help: "something is larger than the space that it must fit in; change one of the sizes",
    };
  }
}

export const romLayout: Rule = {
  name: "rom-layout",
  summary: "A `buildrom` size that is not the ROM's, images that do not fit, or a negative size or offset",
  needsAllStatements: true,
  *check(configuration) {
    for (const rom of configuration.roms) yield* checkRom(configuration, rom);
    for (const image of configuration.images) yield* negativeSizes(image);
  },
};
