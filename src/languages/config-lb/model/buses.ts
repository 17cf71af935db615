import type { LbBus } from "../syntax/statements.ts";

/** One number of an address. */
export interface AddressField {
  readonly name: string;
  readonly highest: number;
}

const field = (name: string, highest: number): AddressField => ({ name, highest });

/** Except for pci, the names are those of the C struct. */
export const ADDRESS_FIELDS: Readonly<Record<LbBus, readonly AddressField[]>> = {
  pci: [field("slot", 0x1f), field("function", 7)],
  pnp: [field("port", 0xffff), field("device", 0xffff)],
  i2c: [field("device", 0x7f)],
  apic: [field("apic_id", 0xff)],
  apic_cluster: [field("cluster", 0xf)],
  pci_domain: [field("domain", 0xffff)],
  cpu: [field("id", 0xff)],
  cpu_bus: [field("id", 0xff)],
};
