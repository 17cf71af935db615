import { abridge } from "../../../source/phrases.ts";
import { type Device, structOfDevice } from "../../devicetree/merge/merged-tree.ts";
import { isOn, offAtOrAbove, stateStatementOf } from "./on-together.ts";
import { structsOf } from "./register-values.ts";
import { type BoardRule, nameOf } from "./rule.ts";

const isUsbPort = ({ address }: Device): boolean => address.bus === "usb" && address.first !== 0;

export const useOfDisabledDevice: BoardRule = {
  name: "use-of-disabled-device",
  summary: "A `use` names a device that is off",
  advice: "The driver gets a device that the firmware does not set up or describe. Name the right one, or turn it on.",
  needsAllStatements: true,
  *check({ images: [{ merged }] }) {
    const { devices, aliases } = merged;
    for (const struct of structsOf(merged)) {
      for (const history of struct.registers.values()) {
        const use = history.at(-1)?.statement;
        const used = use?.kind === "use" ? aliases.get(use.alias.text) : undefined;
        const off = used && offAtOrAbove(used);
        if (!use || !off || !devices.some((device) => structOfDevice(device) === struct && isOn(device))) continue;
        const hasNoPorts = isUsbPort(used) && !devices.some((device) => isUsbPort(device) && isOn(device));
        yield {
          message: `${abridge(use.key.text)} points at ${nameOf(used)}, which is ${off === used ? "off" : `under ${nameOf(off)}, and that is off`}`,
          at: use.at,
          related: [{ at: stateStatementOf(off).at, message: "this leaves it off" }],
          help: `name the device that is meant, or turn ${nameOf(off)} on`,
          severity: hasNoPorts ? "note" : "warning",
        };
      }
    }
  },
};
