import type { DeviceStatement, RegisterStatement } from "../../../languages/devicetree/syntax/statements.ts";
import { abridge } from "../../../source/phrases.ts";
import { INTEL } from "./intel-names.ts";
import { entryOf, fieldNameOf } from "./register-values.ts";
import { ROOT_PORT_ARRAYS, type RootPort, rootPortsOf } from "./root-ports.ts";
import type { BoardRule } from "./rule.ts";

function entriesWithin({ chip, whole }: DeviceStatement): RegisterStatement[] {
  return chip.registers.filter(
    ({ at, key }) => whole.start < at.start && at.start < whole.end && ROOT_PORT_ARRAYS.includes(fieldNameOf(key.text)),
  );
}

/** The port's own key, spelt as the wrong one is. */
function rightKey(key: string, { arrays, index }: RootPort): string | undefined {
  if (!arrays.includes(fieldNameOf(key))) return undefined;
  return key.replace(
    /\[([^\]]*)\]/,
    (_, text: string) => `[${INTEL.portIndex.test(text) ? text.replace(/\d+/, `${index + 1}`) : index}]`,
  );
}

export const rootPortMismatch: BoardRule = {
  name: "root-port-mismatch",
  needsAllStatements: true,
  *check({ images: [{ merged }], family: { memo } }) {
    for (const port of rootPortsOf(merged)) {
      for (const { statement } of port.device.layers) {
        for (const { key } of memo.of(entriesWithin, statement)) {
          const index = entryOf(key.text)?.index;
          if (index === undefined || (index === port.index && port.arrays.includes(fieldNameOf(key.text)))) continue;
          const right = rightKey(key.text, port);
          const isFree = right !== undefined && statement.chip.registers.every((other) => other.key.text !== right);
          yield {
            message: `${abridge(key.text)} is not the entry of ${port.alias}, in which it stands`,
            at: key,
            related: [{ at: statement.at, message: "the port" }],
            help: `${isFree ? `write "${abridge(right)}", or ` : ""}move it to the port that it is for`,
            replacement: isFree ? `"${right}"` : undefined,
          };
        }
      }
    }
  },
};
