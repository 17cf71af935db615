import type { ChipPart, Part } from "../../../model/part.ts";
import type { Device, LbImage } from "../model/configuration.ts";

function sameAddress(one: Part | undefined, other: Part): boolean {
  if (one?.kind !== "device" || other.kind !== "device") return false;
  return one.bus === other.bus && one.address.every((field, index) => field === other.address[index]);
}

/** A part's children, with neighbours of one address in one group. */
function neighbourGroups({ children }: Part): [Part, ...Part[]][] {
  const groups: [Part, ...Part[]][] = [];
  for (const child of children) {
    const last = groups.at(-1);
    if (last && sameAddress(last[0], child)) last.push(child);
    else groups.push([child]);
  }
  return groups;
}

/** Turns the part tree into devices on buses. They come in the order of `.next`, the mainboard first. */
export function linkDevices(mainboard: ChipPart): Pick<LbImage, "devices" | "linkedParts"> {
  const devices: Device[] = [];

  /** Puts the devices under a part on a bus, looking through chips. */
  function collect(part: Part, chip: ChipPart, upstream: Device["upstream"], bus: Device[]): void {
    for (const group of neighbourGroups(part)) {
      const [first] = group;
      if (first.kind === "device") bus.push(addDevice(group, chip, upstream));
      else if (first.kind !== "arch") collect(first, first, upstream, bus);
    }
  }

  function addDevice(parts: [Part, ...Part[]], chip: ChipPart, upstream: Device["upstream"]): Device {
    const links: Device[][] = parts.map(() => []);
    const device = { part: parts[0], parts, chip, upstream, links };
    devices.push(device);
    for (const [link, part] of parts.entries()) collect(part, chip, { device, link }, links[link] ?? []);
    if (upstream && parts.length === 1 && links[0]?.length === 0) links.pop();
    return device;
  }

  addDevice([mainboard], mainboard, undefined);
  return { devices, linkedParts: devices.map(({ parts }) => parts).filter((parts) => parts.length > 1) };
}
