import type { MergedDevice, MergedTree } from "../../../languages/devicetree/merge/merged-tree.ts";
import { INTEL } from "./intel-names.ts";

export interface RootPort {
  readonly alias: string;
  readonly device: MergedDevice;
  /** It has its entry in one of these. */
  readonly arrays: readonly string[];
  readonly index: number;
}

export const ROOT_PORT_ARRAYS: readonly string[] = [...INTEL.rootPorts.arrays, INTEL.cpuRootPorts.array];

export function rootPortsOf({ aliases }: MergedTree): RootPort[] {
  const { rootPorts, cpuRootPorts, otherRootPorts } = INTEL;
  const ports: RootPort[] = [];
  for (const [alias, device] of aliases) {
    if (device.address.bus !== "pci") continue;
    const [number, cpuNumber] = [rootPorts.alias.exec(alias)?.[1], cpuRootPorts.numbers.get(alias)];
    if (number) ports.push({ alias, device, arrays: rootPorts.arrays, index: Number(number) - 1 });
    else if (cpuNumber) ports.push({ alias, device, arrays: [cpuRootPorts.array], index: cpuNumber - 1 });
    else if (otherRootPorts.test(alias)) ports.push({ alias, device, arrays: [], index: -1 });
  }
  return ports;
}
