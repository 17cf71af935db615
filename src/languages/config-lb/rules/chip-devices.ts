import type { ChipPart } from "../../../model/part.ts";
import type { History } from "../model/configuration.ts";
import type { Statement } from "../syntax/statements.ts";

/** Only a chip's own devices point at its struct and its driver. The mainboard is a device itself. */
export function lacksDevice({ kind, children }: ChipPart): boolean {
  return kind === "chip" && !children.some((child) => child.kind === "device");
}

function mayAddDevice(statement: Statement): boolean {
  if (statement.kind === "if") return statement.body.some(mayAddDevice);
  return statement.kind === "device" || statement.kind === "include" || statement.kind === "dir";
}

/** Whether an `if` in the chip's block decides on its devices, so that having none is meant. */
export function hasConditionalDevice({ origin: { at } }: ChipPart, { acted }: History): boolean {
  const block = acted.find(
    ({ statement }) => statement.at.start === at.start && statement.at.file === at.file,
  )?.statement;
  return block?.kind === "part" && block.body.some((statement) => statement.kind === "if" && mayAddDevice(statement));
}
