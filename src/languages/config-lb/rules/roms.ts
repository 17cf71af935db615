import type { RelatedSpan } from "../../../diagnostics/diagnostic.ts";
import { type Complaint, repeats } from "../../../lint/rule.ts";
import { showValue, type Value } from "../../../model/option.ts";
import type { NamedFile } from "../../../model/part.ts";
import { textOf } from "../../../source/source-file.ts";
import {
  bootBlockSize,
  FAILOVER_IMAGE,
  isOn,
  type LbConfiguration,
  type LbImage,
  type LbRom,
  treeOption,
} from "../model/configuration.ts";
import type { Edition } from "../model/edition.ts";
import type { LbAssignment, LbOption } from "../model/option.ts";
import { eachImage, type LbRule, optionsWhere } from "./rule.ts";

interface Size<Bytes = bigint> {
  readonly image: string;
  readonly bytes: Bytes;
  readonly assignment: LbAssignment;
}

function sizeIn(image: LbImage, option: LbOption | undefined): Size[] {
  const { value, assignment } = option ?? {};
  return typeof value === "bigint" && assignment ? [{ image: image.name, bytes: value, assignment }] : [];
}

/** An image fills its section, payload and all, unless a CBFS takes only its code. */
function spaceTaken({ traits, usesCbfs }: LbConfiguration, image: LbImage): Size[] {
  const sized = (name: string): Size[] => sizeIn(image, image.options.get(traits.prefix + name));
  const fillsSection = !usesCbfs || traits.bootBlockPart === "section";
  return [...(fillsSection ? sized("ROM_SECTION_SIZE") : []), ...sized("ROM_IMAGE_SIZE")].slice(0, 1);
}

const totalOf = (sizes: readonly Size[]): bigint => sizes.reduce((sum, { bytes }) => sum + bytes, 0n);

function sides(sizes: readonly Size<Value>[], verb: string): RelatedSpan[] {
  return sizes.map(({ image, bytes, assignment: { at } }) => ({
    at,
    message: `"${image}" ${verb} ${showValue(bytes)}`,
  }));
}

/** A definition's default that no rule uses is not the length of any file. */
function isEnforced({ rules }: LbImage, { assignment: { kind, name } }: Size): boolean {
  return kind !== "define" || rules.some(({ actions }) => actions.some((action) => action.includes(name)));
}

/** Boards leave the start of the flash free for a VGA BIOS, and then link their first image behind the gap. */
function plannedGap(configuration: LbConfiguration, { images }: LbRom): Value | undefined {
  if (!configuration.images.every((image) => images.includes(image))) return undefined;
  return treeOption(configuration, images[0], "ROM_SECTION_OFFSET")?.value;
}

/** Whether the images fit a ROM that may have any of the sizes, and fill it if they are only joined. */
function misfit(configuration: LbConfiguration, rom: LbRom, sizes: readonly bigint[]): Complaint | undefined {
  const { file, images, origin } = rom;
  const taken = images.flatMap((image) => spaceTaken(configuration, image));
  const total = totalOf(taken);
  // Where the images disagree on the size, which rom-size-conflict reports, the largest counts.
  const room = sizes.toSorted((one, other) => Number(other - one))[0] ?? rom.size;
  const complaint = (has: string, help: string): Complaint => ({
    ...origin,
    message: `the images of ${file} take ${showValue(total)} bytes, but it ${has} ${showValue(room)}`,
    related: sides(taken, "takes"),
    help,
  });
  if (total > room) return complaint("has only", "shrink an image, or use a larger ROM");
  if (configuration.usesCbfs || sizes.includes(total) || images.length === 0) return undefined;
  if (!images.every((image) => spaceTaken(configuration, image).some((size) => isEnforced(image, size))))
    return undefined;
  if (plannedGap(configuration, rom) !== room - total)
    return complaint("has", "nothing pads a joined ROM: add or enlarge an image, or use a smaller ROM");
  const help = `put ${showValue(room - total)} bytes in front of it before flashing`;
  return { ...complaint("has", help), severity: "note" };
}

/** The first cbfstool starts the boot block that far from the ROM's end, so a shorter one misses the reset vector. */
function misplacedBootBlock(configuration: LbConfiguration, { file, images, origin }: LbRom): Complaint | undefined {
  if (!configuration.usesCbfs || !configuration.traits.hasFirstCbfstool) return undefined;
  const taken = images.flatMap((image) => spaceTaken(configuration, image));
  const [total, told] = [totalOf(taken), bootBlockSize(configuration)];
  if (total === told || taken.length === 0) return undefined;
  const leftOut = configuration.images.filter((image) => !images.includes(image));
  const size = `${configuration.traits.prefix}ROM_IMAGE_SIZE`;
  return {
    ...origin,
    message: `the boot block of ${file} has ${showValue(total)} bytes, but cbfstool is told ${showValue(told)}, the sum of every image's ${size}`,
    related: [
      ...sides(taken, "takes"),
      ...leftOut.map(({ name, origin: { at } }) => ({ at, message: `"${name}" counts, but is not in the ROM` })),
    ],
    help:
      total < told
        ? "the ROM will not boot: remove the images that it leaves out, and make no section smaller than its image"
        : `cbfstool will refuse it: make each image's section as large as its ${size}, and no larger`,
  };
}

/** An image that is built for the other form of ROM cannot find its payload. */
function* strayImages({ traits, usesCbfs }: LbConfiguration, rom: LbRom): Iterable<Complaint> {
  const { cbfsSwitch, knowsCbfs } = traits;
  if (cbfsSwitch === undefined || !knowsCbfs) return;
  for (const { name, options, origin } of rom.images) {
    const option = options.get(cbfsSwitch);
    if (isOn(option) === usesCbfs) continue;
    const { at, via } = option?.assignment ?? origin;
    yield {
      message: `${rom.file} is ${usesCbfs ? "a" : "no"} CBFS, but "${name}" is built with ${cbfsSwitch} ${usesCbfs ? "off" : "on"}`,
      at,
      via,
      image: name,
      help: `the first image of the first ROM decides; set ${cbfsSwitch} once, before the first romimage`,
    };
  }
}

function* checkRom(configuration: LbConfiguration, rom: LbRom): Iterable<Complaint> {
  const { file, size, images, origin } = rom;
  const claims = images.flatMap((image) => sizeIn(image, treeOption(configuration, image, "ROM_SIZE")));
  const claimed = claims.map(({ bytes }) => bytes);
  const [first] = claims;
  // A CBFS takes its first image's size. And a buildrom that names the option means whatever the images make of it.
  const imagesDecide = first !== undefined && (configuration.usesCbfs || textOf(origin.at) === first.assignment.name);
  if (first && !claimed.includes(size)) {
    yield {
      ...origin,
      message: `buildrom gives ${file} the size ${showValue(size)}, which is not the ROM's`,
      lintOnly: imagesDecide,
      related: sides(claims, "is built for"),
      help: "give buildrom the size that the images are built for",
    };
  }
  const sizes = imagesDecide ? claimed.slice(0, configuration.usesCbfs ? 1 : undefined) : [size, ...claimed];
  const complaint = misfit(configuration, rom, sizes) ?? misplacedBootBlock(configuration, rom);
  if (complaint) yield complaint;
  yield* strayImages(configuration, rom);
}

const isNegative = ({ value }: LbOption): boolean => typeof value === "bigint" && value < 0n;

const negativeSizes = eachImage(function* (image) {
  for (const { name, value, assignment } of optionsWhere(image, isNegative)) {
    if (!assignment || !/(SIZE|OFFSET)$/.test(name)) continue;
    const inputs = new Map(assignment.evaluation?.reads.map((read) => [read.name.name, read]));
    yield {
      ...assignment,
      message: `${name} is negative: ${showValue(value)}`,
      // An offset of something else may well be negative.
      lintOnly: !/ROM_|SIZE$/.test(name),
      related: [...inputs].map(([input, read]) => ({
        at: read.assignment.at,
        message: `${input} is ${showValue(read.value)}`,
      })),
      help: "something is larger than the space that it must fit in; change one of the sizes",
    };
  }
});

export const romLayout: LbRule = {
  name: "rom-layout",
  needsAllStatements: true,
  *check(configuration) {
    for (const rom of configuration.roms) yield* checkRom(configuration, rom);
    yield* negativeSizes(configuration);
  },
};

/** Images that share a flash chip must agree on how large it is. */
export const romSizeConflict: LbRule = {
  name: "rom-size-conflict",
  needsAllStatements: true,
  *check(configuration) {
    for (const { file, images } of configuration.roms) {
      const sizes = images.flatMap((image) => {
        const { value, assignment } = treeOption(configuration, image, "ROM_SIZE") ?? {};
        return assignment && value !== undefined ? [{ image: image.name, bytes: value, assignment }] : [];
      });
      const [first] = sizes;
      const others = sizes.filter(({ bytes }) => bytes !== first?.bytes);
      if (!first || others.length === 0) continue;
      yield {
        message: `the images of ${file} disagree on its size: "${first.image}" has ${showValue(first.bytes)}`,
        at: first.assignment.at,
        via: first.assignment.via,
        related: sides(others, "has"),
        help: `set ${first.assignment.name} once, before the first romimage`,
      };
    }
  },
};

/** We do not read an included makefile, so it may be what uses the payload. */
const MAY_READ_PAYLOAD = /\$[({]PAYLOAD\b|^\s*(?:[-s]?include\s|export\s+PAYLOAD\b|export\s*$)/;

function mayReadPayload({ rules, makeLines }: LbImage): boolean {
  const reads = (text: string): boolean => MAY_READ_PAYLOAD.test(text);
  return makeLines.some(reads) || rules.some(({ depends, actions }) => depends.some(reads) || actions.some(reads));
}

/** A CBFS takes nothing from the failover image, but a board's `payload` still gets there through the other images. */
function missesCbfs(image: LbImage, { at }: NamedFile, images: readonly LbImage[]): boolean {
  const hasIt = (other: LbImage): boolean => other !== image && other.payloadStatements.at(-1)?.at === at;
  return image.name === FAILOVER_IMAGE && !images.some(hasIt);
}

export const droppedPayload: LbRule = {
  name: "dropped-payload",
  needsAllStatements: true,
  check: eachImage(function* (image, { images, usesCbfs }) {
    const { payloadStatements } = image;
    for (const [earlier, later] of repeats(payloadStatements, () => image)) {
      if (earlier.path === later.path || earlier.path === "/dev/null") continue;
      yield {
        ...later,
        message: `${later.path} replaces another payload`,
        related: [{ at: earlier.at, message: `${earlier.path} is dropped` }],
        help: "an image has one payload; remove the one that you do not want",
      };
    }
    const last = payloadStatements.at(-1);
    if (!last || last.path === "/dev/null" || (usesCbfs && !missesCbfs(image, last, images))) return;
    if (mayReadPayload(image)) return;
    const [reason, help] = usesCbfs
      ? [`a CBFS holds none for an image called "${FAILOVER_IMAGE}"`, "move it to another image, or rename this one"]
      : ["the ROM is no CBFS", "have a makerule put $(PAYLOAD) into the image, or remove the statement"];
    yield {
      ...last,
      message: `the payload ${last.path} is dropped: ${reason}`,
      related: [{ at: image.origin.at, message: "and no rule of this image uses $(PAYLOAD)" }],
      help,
    };
  }),
};

function whyNoCbfs({ cbfsSwitch, knowsCbfs, name }: Edition): string {
  if (cbfsSwitch !== undefined) return `${cbfsSwitch} is not 1`;
  return knowsCbfs ? "the tree has no util/cbfstool" : `the ${name} edition has none`;
}

/** Why no ROM of the target takes option ROMs, if none does. */
function obstacle({ usesCbfs, traits, roms: [rom] }: LbConfiguration): Omit<Complaint, "at"> | undefined {
  if (usesCbfs)
    return rom ? undefined : { message: "the target has no `buildrom`", help: "add one, or remove the statement" };
  return {
    message: `only a CBFS can hold it, and ${whyNoCbfs(traits)}`,
    related: rom ? [{ at: rom.origin.at, message: `${rom.file} is only its images, joined` }] : [],
    help: "remove the statement, and have a makerule put the file into an image",
  };
}

export const droppedPciRom: LbRule = {
  name: "dropped-pci-rom",
  needsAllStatements: true,
  *check(configuration) {
    const { pciRoms } = configuration;
    const found = obstacle(configuration);
    if (found) {
      for (const { file, at } of pciRoms) yield { ...found, at, message: `${file} is dropped: ${found.message}` };
      return;
    }
    for (const [earlier, later] of repeats(pciRoms, ({ vendor, device }) => `${vendor} ${device}`)) {
      yield {
        at: later.at,
        message: `${later.file} has the ids of another option ROM, and the firmware can find only one`,
        related: [{ at: earlier.at, message: `${earlier.file} has them here` }],
        help: "correct the ids, or remove one of the two",
      };
    }
  },
};
