import { addressOf, type Part } from "../../../model/part.ts";
import { dotLabel } from "../../../render/dot-label.ts";
import { cCommentText } from "../../../render/quoting.ts";
import type { LbImage } from "../model/configuration.ts";

/** What static.dot and chip.c are made from. Parts refer to each other by number. */
export interface PartData {
  readonly number: number;
  readonly isDevice: boolean;
  readonly enabled: boolean;
  readonly dotLabel: string;
  /** For the classic dialect: what it is, and the text attached to it, safe for a C comment. */
  readonly comments: readonly string[];
  readonly children: readonly number[];
  /** The next part under the same parent. */
  readonly next: number | undefined;
}

export function partData({ root }: LbImage, withComments: boolean): PartData[] {
  const parts: PartData[] = [];
  function add(part: Part, next: Part | undefined): void {
    const isDevice = part.kind === "device";
    const title = isDevice ? addressOf(part) : part.path;
    const texts =
      withComments && !isDevice ? [title, ...part.attachments.map((one) => `${one.keyword}: ${one.text}`)] : [];
    parts.push({
      number: part.number,
      isDevice,
      enabled: !isDevice || part.enabled,
      // An address needs no escaping, and most parts are devices.
      dotLabel: isDevice ? `"${title}"` : dotLabel(part.label === undefined ? [title] : [title, part.label]),
      comments: texts.map(cCommentText),
      children: part.children.map(({ number }) => number),
      next: next?.number,
    });
    for (let index = 0; index < part.children.length; index++)
      add(part.children[index] as Part, part.children[index + 1]);
  }
  add(root, undefined);
  return parts;
}
