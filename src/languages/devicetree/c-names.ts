// The names that static.c gives to things.
import { signed } from "./buses.ts";
import { aliasOf } from "./merge/fields.ts";
import type { Chip, ChipBlock, MergedDevice, MergedTree } from "./merge/merged-tree.ts";
import type { RegisterStatement } from "./syntax/statements.ts";
import type { DeviceTreeTraits } from "./traits.ts";

const aliasName = (alias: string): string => `_dev_${alias}`;

/** Devices with no alias are numbered from 0. */
export function deviceNames({ devices }: Pick<MergedTree, "devices">): Map<MergedDevice, string> {
  let unnamed = 0;
  return new Map(devices.map((device) => [device, aliasName(aliasOf(device) ?? `${unnamed++}`)]));
}

export const byPath = (a: Chip, b: Chip): number => (a.path < b.path ? -1 : a.path > b.path ? 1 : 0);

/** Only a chip with a chip.h has a struct. They are sorted by path, and a chip's last block gets the number 1. */
export function structNames({ blocks }: MergedTree): Map<ChipBlock, string> {
  const structs = blocks.filter(({ chip, mergedInto }) => chip.hasHeader && !mergedInto).reverse();
  structs.sort((a, b) => byPath(a.chip, b.chip));
  let number = 0;
  return new Map(
    structs.map((struct, index) => {
      number = structs[index - 1]?.chip === struct.chip ? number + 1 : 1;
      return [struct, `${struct.chip.typeName}_info_${number}`];
    }),
  );
}

const padded = (value: number, digits: number): string => value.toString(16).padStart(digits, "0");

/** A PCI device directly in a domain and a PNP device have a pointer that is named after their address. */
export function pointerName(
  { address: { bus, first, second }, parent }: MergedDevice,
  traits: DeviceTreeTraits,
): string | undefined {
  if (bus === "pnp") return `__pnp_${padded(first, 4)}_${padded(second, 2)}`;
  if (bus !== "pci" || parent?.address.bus !== "domain") return undefined;
  return `__pci_${traits.namesPointersByDomain ? signed(parent.address.first) : 0}_${padded(first, 2)}_${signed(second)}`;
}

export function registerText(register: RegisterStatement): string {
  return register.kind === "use" ? `&${aliasName(register.alias.text)}` : register.value.text;
}
