import type { RelatedSpan } from "../../../diagnostics/diagnostic.ts";
import { type MergedDevice, structOfDevice } from "../../../languages/devicetree/merge/merged-tree.ts";
import type { RegisterStatement } from "../../../languages/devicetree/syntax/statements.ts";
import { abridge } from "../../../source/phrases.ts";
import { isOn, offAtOrAbove, stateStatementOf } from "./on-together.ts";
import { structsOf } from "./register-values.ts";
import { type BoardRule, isUsbPort, nameOf } from "./rule.ts";

/** Where a hub has no socket described, its ports are named only for their numbers. */
function describesSocket(device: MergedDevice): boolean {
  if (!isUsbPort(device) || !isOn(device)) return false;
  const type = structOfDevice(device).registers.get("type")?.at(-1)?.statement;
  return type?.kind !== "register" || type.value.text !== "UPC_TYPE_INTERNAL";
}

/** Where a chipset's `use` is at fault only because a board has turned its device on. */
function switchedOn(user: MergedDevice, use: RegisterStatement): RelatedSpan[] {
  const statements = [user, user.parent].flatMap((device) => (device ? [stateStatementOf(device)] : []));
  const elsewhere = statements.find(({ at }) => at.file !== use.at.file);
  return elsewhere ? [{ at: elsewhere.at, message: "this turns on the device that has it" }] : [];
}

export const useOfDisabledDevice: BoardRule = {
  name: "use-of-disabled-device",
  needsAllStatements: true,
  *check({ images: [{ merged }] }) {
    const { devices, aliases } = merged;
    for (const struct of structsOf(merged)) {
      for (const history of struct.registers.values()) {
        const use = history.at(-1)?.statement;
        const used = use?.kind === "use" ? aliases.get(use.alias.text) : undefined;
        const off = used && offAtOrAbove(used);
        const user = off && devices.find((device) => structOfDevice(device) === struct && isOn(device));
        if (!use || !user) continue;
        const state = off === used ? "off" : `under ${nameOf(off)}, and that is off`;
        yield {
          message: `${abridge(use.key.text)} points at ${nameOf(used)}, which is ${state}`,
          at: use.at,
          related: [{ at: stateStatementOf(off).at, message: "this leaves it off" }, ...switchedOn(user, use)],
          help: `name the device that is meant, or turn ${nameOf(off)} on`,
          severity: isUsbPort(used) && !used.parent?.children.some(describesSocket) ? "note" : "warning",
        };
      }
    }
  },
};
