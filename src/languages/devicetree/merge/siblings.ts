import { probeText } from "../syntax/statements.ts";
import type { DeviceDraft } from "./draft.ts";
import { FIELDS, fieldOf } from "./fields.ts";

/** The children of one parent that have one address and chip path. Numbers are places in `devices`. */
interface Rivals {
  readonly devices: DeviceDraft[];
  /** The first device that has each probe. */
  readonly byProbe: Map<string, number>;
  /** Every device before this one has probes. A device that has some never loses them. */
  firstUnprobed: number;
}

/** Finds the child that a later statement matches, in a time that does not grow with the number of children. */
export class Siblings {
  private readonly children: readonly DeviceDraft[];
  private readonly rivals = new Map<string, Rivals>();
  private indexed = 0;

  /** `children` may grow. */
  constructor(children: readonly DeviceDraft[]) {
    this.children = children;
  }

  /** The first that has this place, and either no probes or one of these. It is about to get `probes`. */
  match(address: string, chipPath: string, probes: readonly string[]): DeviceDraft | undefined {
    for (; this.indexed < this.children.length; this.indexed++) this.index(this.children[this.indexed] as DeviceDraft);
    const rivals = this.rivals.get(`${address} ${chipPath}`);
    if (!rivals) return undefined;
    const { devices, byProbe } = rivals;
    for (let next = devices[rivals.firstUnprobed]; next && fieldOf(next, FIELDS.probes); )
      next = devices[++rivals.firstUnprobed];
    const first = probes.reduce((least, probe) => Math.min(least, byProbe.get(probe) ?? least), rivals.firstUnprobed);
    for (const probe of probes) byProbe.set(probe, first);
    return devices[first];
  }

  private index(device: DeviceDraft): void {
    const key = `${device.address.text} ${device.layers[0].block.chip.path}`;
    const rivals: Rivals = this.rivals.get(key) ?? { devices: [], byProbe: new Map(), firstUnprobed: 0 };
    this.rivals.set(key, rivals);
    for (const probe of fieldOf(device, FIELDS.probes)?.map(probeText) ?? [])
      if (!rivals.byProbe.has(probe)) rivals.byProbe.set(probe, rivals.devices.length);
    rivals.devices.push(device);
  }
}
