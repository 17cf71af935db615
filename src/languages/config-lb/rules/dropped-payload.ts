import { repeats } from "../../../lint/rule.ts";
import type { NamedFile } from "../../../model/part.ts";
import { FAILOVER_IMAGE, type LbImage } from "../model/configuration.ts";
import type { LbRule } from "./rule.ts";

/** An included make file is not ours to read, so it may be the one. */
const MAY_READ_PAYLOAD = /\$[({]PAYLOAD\b|^\s*(?:[-s]?include\s|export\s+PAYLOAD\b|export\s*$)/;

function mayReadPayload({ rules, makeLines }: LbImage): boolean {
  const reads = (text: string): boolean => MAY_READ_PAYLOAD.test(text);
  return makeLines.some(reads) || rules.some(({ depends, actions }) => depends.some(reads) || actions.some(reads));
}

/** A CBFS takes nothing from the failover image, but a board's `payload` still gets there through the other images. */
function missesCbfs(image: LbImage, { at }: NamedFile, images: readonly LbImage[]): boolean {
  return (
    image.name === FAILOVER_IMAGE &&
    !images.some((other) => other !== image && other.payloadStatements.at(-1)?.at === at)
  );
}

export const droppedPayload: LbRule = {
  name: "dropped-payload",
  needsAllStatements: true,
  *check({ images, usesCbfs }) {
    for (const image of images) {
      const { name, payloadStatements } = image;
      for (const [earlier, { path, at, via }] of repeats(payloadStatements, () => name)) {
        if (earlier.path === path || earlier.path === "/dev/null") continue;
        yield {
          message: `${path} replaces another payload`,
          at,
          via,
          image: name,
          related: [{ at: earlier.at, message: `${earlier.path} is dropped` }],
          help: "an image has one payload; remove the one that you do not want",
        };
      }
      const last = payloadStatements.at(-1);
      if (!last || last.path === "/dev/null" || (usesCbfs && !missesCbfs(image, last, images))) continue;
      if (mayReadPayload(image)) continue;
      const [reason, help] = usesCbfs
        ? [`a CBFS holds none for an image called "${FAILOVER_IMAGE}"`, "move it to another image, or rename this one"]
        : ["the ROM is no CBFS", "have a makerule put $(PAYLOAD) into the image, or remove the statement"];
      yield {
        message: `the payload ${last.path} is dropped: ${reason}`,
        at: last.at,
        via: last.via,
        image: name,
        related: [{ at: image.origin.at, message: "and no rule of this image uses $(PAYLOAD)" }],
        help,
      };
    }
  },
};
