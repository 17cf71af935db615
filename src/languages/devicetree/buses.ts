import type { Bus } from "../../model/part.ts";
import type { DeviceTreeTraits } from "./traits.ts";

export type TreeBus = Exclude<Bus, "apic" | "apic_cluster" | "pci_domain" | "cpu_bus">;

/** Where a device is on its parent. A number that is not written is 0. */
export interface Address {
  readonly bus: TreeBus;
  readonly first: number;
  readonly second: number;
  /** As in a file, "pci 1f.3". It is the same for the same address, however that was spelt. */
  readonly text: string;
}

interface BusTraits {
  /** Whether the number after the dot means anything. */
  readonly hasSecond: boolean;
  /** Its member of `struct device_path`, where that is not named after it. */
  readonly member?: string;
  /** That member's fields for an address, as C. */
  readonly path: (first: number, second: number, traits: DeviceTreeTraits) => string;
}

export const hex = (value: number | bigint): string => `0x${value.toString(16)}`;
/** sconfig holds addresses as C ints, so a large one is negative where it is printed in decimal. */
export const signed = (value: number): number => value | 0;

export const BUSES: Record<TreeBus, BusTraits> = {
  pci: { hasSecond: true, path: (device, fn) => `.devfn = PCI_DEVFN(${hex(device)}, ${signed(fn)})` },
  pnp: { hasSecond: true, path: (port, device) => `.port = ${hex(port)}, .device = ${hex(device)}` },
  i2c: { hasSecond: true, path: (device, mode) => `.device = ${hex(device)}, .mode_10bit = ${signed(mode)}` },
  generic: { hasSecond: true, path: (id, subid) => `.id = ${hex(id)}, .subid = ${hex(subid)}` },
  usb: { hasSecond: true, path: (type, id) => `.port_type = ${signed(type)}, .port_id = ${signed(id)}` },
  cpu_cluster: { hasSecond: false, path: (cluster) => `.cluster = ${hex(cluster)}` },
  cpu: { hasSecond: false, path: (id) => `.id = ${hex(id)}` },
  domain: { hasSecond: false, path: (id, _, { domainField }) => `.${domainField} = ${hex(id)}` },
  mmio: { hasSecond: false, path: (address) => `.addr = ${hex(address)}` },
  spi: { hasSecond: false, path: (select) => `.cs = ${hex(select)}` },
  gpio: { hasSecond: false, path: (id) => `.id = ${hex(id)}` },
  mdio: { hasSecond: false, path: (address) => `.addr = ${hex(address)}` },
  lapic: { hasSecond: false, member: "apic", path: (id) => `.apic_id = ${hex(id)}` },
  ioapic: { hasSecond: false, path: (id) => `.ioapic_id = ${hex(id)}` },
};

/** The second number is left out where the bus has none, unless one was written. */
export function numbersOf({ bus, first, second }: Omit<Address, "text">): number[] {
  return BUSES[bus].hasSecond || second !== 0 ? [first, second] : [first];
}

export function addressOn(bus: TreeBus, first: number, second: number): Address {
  const numbers = numbersOf({ bus, first, second }).map((number) => number.toString(16));
  return { bus, first, second, text: `${bus} ${numbers.join(".")}` };
}
