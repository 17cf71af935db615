import { type ChipBlock, type MergedDevice, structOfDevice } from "../../../languages/devicetree/merge/merged-tree.ts";
import type { Memo } from "../../../lint/memo.ts";
import type { Leaf } from "../../../registers/leaves.ts";
import { INTEL } from "./intel-names.ts";
import { isOn, stateStatementOf } from "./on-together.ts";
import { entryOf, historiesOf, isEmpty, rankOf, valuesOf } from "./register-values.ts";
import { type BoardRule, isUsbPort } from "./rule.ts";

/** The struct of the PCI device that a port is under. */
function controllerStruct(port: MergedDevice): ChipBlock {
  let controller = port;
  while (controller.address.bus === "usb" && controller.parent) controller = controller.parent;
  return structOfDevice(controller);
}

/** The leaves of each entry. Undefined if there is no such array, or an index cannot be resolved. */
function entriesOf(struct: ChipBlock, array: string, memo: Memo): Map<number, Leaf[]> | undefined {
  const histories = historiesOf(struct, array);
  const entries = new Map<number, Leaf[]>();
  for (const leaf of valuesOf(histories, memo).leaves.values()) {
    const index = entryOf(leaf.path)?.index;
    if (index === undefined) return undefined;
    entries.set(index, [...(entries.get(index) ?? []), leaf]);
  }
  return histories.length > 0 ? entries : undefined;
}

export const usbPortNotEnabled: BoardRule = {
  name: "usb-port-not-enabled",
  needsAllStatements: true,
  *check({ images: [{ merged }], family: { memo } }) {
    const described = [...merged.aliases].filter(
      ([, port]) => isUsbPort(port) && isOn(port) && structOfDevice(port).registers.size > 0,
    );
    for (const { alias: form, array, example } of INTEL.usbPorts) {
      const known = new Map<ChipBlock, ReturnType<typeof entriesOf>>();
      for (const [alias, port] of described) {
        const index = Number(form.exec(alias)?.[1]) - 1;
        if (!(index >= 0)) continue;
        const struct = controllerStruct(port);
        if (!known.has(struct)) known.set(struct, entriesOf(struct, array, memo));
        const entries = known.get(struct);
        const leaves = entries?.get(index) ?? [];
        const empty = leaves.find((leaf) => isEmpty(leaf) && /(\]|\.enable)$/.test(leaf.path));
        if (!entries || (leaves.length > 0 && !empty)) continue;
        const { at } = stateStatementOf(port);
        const entry = `${array}[${index}]`;
        const other = empty ?? historiesOf(struct, array)[0]?.at(-1)?.statement;
        yield {
          message: `${alias} is described and on, but ${entry} is ${empty ? "empty" : "not set"}`,
          at,
          related: other ? [{ at: other.at, message: empty ? "its entry" : `${array} is set here` }] : [],
          help: `set ${entry}, for example to ${example}, or turn the port off; the array counts from 0, and the ports from 1`,
          // A variant that empties a port of its base means it, and leaves only a description behind.
          severity: empty && rankOf(merged, empty) > rankOf(merged, { at }) ? "note" : "warning",
        };
      }
    }
  },
};
