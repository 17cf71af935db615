import type { Image } from "../model/configuration.ts";
import { hex } from "../model/option.ts";
import { addressOf, type Part } from "../model/part.ts";
import { RegisterReader } from "../registers/leaves.ts";
import { type Place, placeOf } from "./plain-data.ts";

interface PlainPartBase {
  readonly number: number;
  readonly origin: Place;
  readonly children: readonly PlainPart[];
}

export interface PlainChip extends PlainPartBase {
  readonly kind: Exclude<Part["kind"], "device">;
  readonly path: string;
  readonly label: string | null;
  readonly registers: readonly { readonly field: string; readonly text: string }[];
  /** In a merged tree: what C makes of the registers. */
  readonly leaves?: readonly PlainLeaf[];
}

export interface PlainLeaf {
  readonly path: string;
  readonly text: string;
  /** Equal for texts that differ only in how they are spelt. */
  readonly meaning: string;
  readonly origin: Place;
}

export interface PlainDevice extends PlainPartBase {
  readonly kind: "device";
  /** "pci 18.0". */
  readonly address: string;
  readonly enabled: boolean;
  /** Which link it is, where neighbours of one address make one device. */
  readonly link: number | null;
  readonly resources: readonly PlainResource[];
  /** These two, and a resource's origin, are those of a merged tree. */
  readonly alias?: string | null;
  readonly fields?: readonly { readonly name: string; readonly text: string; readonly origin: Place }[];
}

export interface PlainResource {
  readonly kind: string;
  readonly index: string;
  readonly base: string;
  readonly origin?: Place;
}

export type PlainPart = PlainChip | PlainDevice;

/** An image's part tree as data that JSON can hold. */
export function plainParts({ root, linkedParts, layers }: Image): PlainPart {
  const reader = layers && new RegisterReader();
  const links = new Map(linkedParts.flatMap((parts) => parts.map((part, link) => [part, link] as const)));
  function plain(part: Part): PlainPart {
    const { number } = part;
    const rest = { origin: placeOf(part.origin.at), children: part.children.map(plain) };
    if (part.kind === "device") {
      const resources = part.resources.map(({ kind, index, base, origin }) => ({
        kind,
        index: hex(index),
        base: hex(base),
        ...(layers && { origin: placeOf(origin.at) }),
      }));
      const fields = part.fields?.map(({ name, text, at }) => ({ name, text, origin: placeOf(at) }));
      return {
        kind: part.kind,
        number,
        address: addressOf(part),
        enabled: part.enabled,
        link: links.get(part) ?? null,
        resources,
        ...(fields && { alias: part.alias ?? null, fields }),
        ...rest,
      };
    }
    const registers = [
      ...[...part.registers].map(([field, text]) => ({ field, text })),
      ...part.attachments.map(({ keyword, text }) => ({ field: keyword, text })),
    ];
    const leaves =
      reader &&
      Array.from(reader.valuesOf(part).leaves.values(), ({ path, text, meaning, at }) => ({
        path,
        text,
        meaning,
        origin: placeOf(at),
      }));
    return {
      kind: part.kind,
      number,
      path: part.path,
      label: part.label ?? null,
      registers,
      ...(leaves && { leaves }),
      ...rest,
    };
  }
  return plain(root);
}
