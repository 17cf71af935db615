import { FIELDS, fieldOf } from "../../../languages/devicetree/merge/fields.ts";
import type { MergedDevice } from "../../../languages/devicetree/merge/merged-tree.ts";
import type { Rule } from "../../../lint/rule.ts";
import { abridge } from "../../../source/phrases.ts";
import type { BoardConfiguration } from "../board.ts";

/** Its messages must not vary with the board, so that a finding in a shared file appears once. */
export type BoardRule = Rule<BoardConfiguration>;

export const aliasOf = (device: MergedDevice): string | undefined => fieldOf(device, FIELDS.alias)?.text;

export const nameOf = (device: MergedDevice): string => abridge(aliasOf(device) ?? device.address.text);

export const chipPathOf = ({ layers }: MergedDevice): string => layers[0].block.chip.path;

/** On the USB bus the first number is 0 for a hub, and else the port's generation. */
export const isUsbPort = (device: MergedDevice): boolean =>
  device.address.bus === "usb" && device.address.first !== 0 && !chipPathOf(device).endsWith("/hub");
