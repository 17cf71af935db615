import { BUSES } from "../../../languages/devicetree/buses.ts";
import type { MergedDevice, MergedTree } from "../../../languages/devicetree/merge/merged-tree.ts";

const ADDRESS =
  /^(?:([a-z][a-z\d_]*)\s+)?(?:(?:[\da-f]{4}:)?([\da-f]{1,2}):)?(?:0x)?([\da-f]+)(?:\.(?:0x)?([\da-f]+))?$/i;

/** Such as `pci 1c.5`, `1c.5` on any bus, or `00:1c.5` as lspci prints it. */
export function devicesAt({ devices }: MergedTree, text: string): MergedDevice[] {
  const [, word, busNumber, first, second = "0"] = ADDRESS.exec(text) ?? [];
  const bus = word?.toLowerCase() ?? (busNumber && "pci");
  if (first === undefined || (bus && !Object.hasOwn(BUSES, bus))) return [];
  // The buses behind bridges get their numbers only when the firmware runs.
  const isOnBus = ({ parent }: MergedDevice): boolean =>
    busNumber === undefined || (Number.parseInt(busNumber, 16) === 0) === (parent?.address.bus !== "pci");
  return devices.filter((device) => {
    const { address } = device;
    const hasNumbers = address.first === Number.parseInt(first, 16) && address.second === Number.parseInt(second, 16);
    return hasNumbers && (!bus || address.bus === bus) && isOnBus(device);
  });
}

/** The device that has the alias, those that a misplaced `device ref` made of it, and those that could not take it. */
export function devicesNamed({ aliases, devices }: MergedTree, alias: string): MergedDevice[] {
  const owner = aliases.get(alias);
  const others = devices.filter(({ layers }) =>
    layers.some(({ target, statement }) => (owner && target === owner) || statement.alias?.text === alias),
  );
  return [...new Set(owner ? [owner, ...others] : others)];
}
