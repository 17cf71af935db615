// The names that static.c gives to things.
import { signed } from "./buses.ts";
import { FIELDS, fieldOf } from "./merge/fields.ts";
import type { ChipBlock, MergedDevice, MergedTree } from "./merge/merged-tree.ts";
import type { RegisterStatement } from "./syntax/statements.ts";

export const aliasName = (alias: string): string => `_dev_${alias}`;

/** Those with no alias are counted from 0. */
export function deviceNames({ devices }: Pick<MergedTree, "devices">): Map<MergedDevice, string> {
  let unnamed = 0;
  return new Map(devices.map((device) => [device, aliasName(fieldOf(device, FIELDS.alias)?.text ?? `${unnamed++}`)]));
}

/** The structs of the chips that have a chip.h: sorted by path, and for each numbered from the last block opened. */
export function structNames({ blocks }: MergedTree): Map<ChipBlock, string> {
  const structs = blocks.filter(({ chip, mergedInto }) => chip.hasHeader && !mergedInto).reverse();
  structs.sort(({ chip: a }, { chip: b }) => (a.path < b.path ? -1 : a.path > b.path ? 1 : 0));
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
export function pointerName({ address: { bus, first, second }, parent }: MergedDevice): string | undefined {
  if (bus === "pnp") return `__pnp_${padded(first, 4)}_${padded(second, 2)}`;
  if (bus !== "pci" || parent?.address.bus !== "domain") return undefined;
  return `__pci_${signed(parent.address.first)}_${padded(first, 2)}_${signed(second)}`;
}

export function registerText(register: RegisterStatement): string {
  return register.kind === "use" ? `&${aliasName(register.alias.text)}` : register.value.text;
}
