import type { Image } from "../model/configuration.ts";
import { hex } from "../model/option.ts";
import { addressOf, type Part } from "../model/part.ts";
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
}

export interface PlainDevice extends PlainPartBase {
  readonly kind: "device";
  /** "pci 18.0". */
  readonly address: string;
  readonly enabled: boolean;
  /** Which link it is, where neighbours of one address make one device. */
  readonly link: number | null;
  readonly resources: readonly { readonly kind: string; readonly index: string; readonly base: string }[];
}

export type PlainPart = PlainChip | PlainDevice;

/** An image's part tree as data that JSON can hold. */
export function plainParts({ root, linkedParts }: Image): PlainPart {
  const links = new Map(linkedParts.flatMap((parts) => parts.map((part, link) => [part, link] as const)));
  function plain(part: Part): PlainPart {
    const { number } = part;
    const rest = { origin: placeOf(part.origin.at), children: part.children.map(plain) };
    if (part.kind === "device") {
      const resources = part.resources.map(({ kind, index, base }) => ({ kind, index: hex(index), base: hex(base) }));
      return {
        kind: part.kind,
        number,
        address: addressOf(part),
        enabled: part.enabled,
        link: links.get(part) ?? null,
        resources,
        ...rest,
      };
    }
    const registers = [
      ...[...part.registers].map(([field, text]) => ({ field, text })),
      ...part.attachments.map(({ keyword, text }) => ({ field: keyword, text })),
    ];
    return { kind: part.kind, number, path: part.path, label: part.label ?? null, registers, ...rest };
  }
  return plain(root);
}

/** A part's heading, and a line for each of its resources or registers. */
export function describePart(part: PlainPart): { title: string; details: string[] } {
  if (part.kind === "device") {
    const title = `${part.address} ${part.enabled ? "on" : "off"}${part.link === null ? "" : `, link ${part.link}`}`;
    return { title, details: part.resources.map(({ kind, index, base }) => `${kind} ${index} = ${base}`) };
  }
  const name = part.path.replace(new RegExp(`^${part.kind}/`), "");
  const details = part.registers.map(({ field, text }) => `${field} = ${text.replace(/\s+/g, " ")}`);
  return { title: `${part.kind} ${name}${part.label === null ? "" : ` "${part.label}"`}`, details };
}
