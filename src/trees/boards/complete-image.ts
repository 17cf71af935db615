import { isDeepStrictEqual } from "node:util";
import { BadCopy } from "../../model/bad-copy.ts";
import type { Image } from "../../model/configuration.ts";
import type { Part } from "../../model/part.ts";
import type { BoardImage } from "./board.ts";

function publishedPart(part: Part): unknown {
  const own =
    part.kind === "device"
      ? [
          part.bus,
          part.address,
          part.enabled,
          part.alias,
          part.resources.map(({ kind, index, base }) => [kind, index, base]),
        ]
      : [part.path, [...part.registers]];
  return [part.kind, own, part.children.map(publishedPart)];
}

function published({ name, options, root, objects }: Image): unknown {
  const values = Array.from(options, ([key, { value, text, exported }]) => [key, { value, text, exported }] as const);
  return [name, new Map(values), publishedPart(root), objects.length];
}

/** Options follow from each other, and the devices from the options. So a copy may not change one by itself. */
export function completeImage(copy: Image, original: BoardImage): BoardImage {
  if (isDeepStrictEqual(published(copy), published(original))) return original;
  const message = "a copy cannot change the options or parts that Kconfig and the device trees give";
  throw new BadCopy(original.origin.at.file.path, `${message}; pass \`defines\` or \`files\` to configure()`);
}
