import { displayPlace, locate, type Span } from "../../../source/source-file.ts";
import { outermost } from "../../editing.ts";
import type { InactiveSpan } from "../../editor.ts";
import { decidingLayer, FIELDS, isEnabled } from "../merge/fields.ts";
import type { MergedTree } from "../merge/merged-tree.ts";

/** The devices of a file that a later file turns off, and the registers that it replaces. */
export function overriddenIn(merged: MergedTree, path: string, top: string, target: string): InactiveSpan[] {
  const isOwn = ({ file }: Span): boolean => file.path === path;
  const devices = merged.devices.flatMap((device) => {
    const { at } = decidingLayer(device, FIELDS.state).statement;
    if (isEnabled(device) || isOwn(at)) return [];
    return device.layers
      .filter(({ statement }) => isOwn(statement.at) && statement.state.text !== "off")
      .map(({ statement }) => ({
        at: statement.at,
        message: `turned off for ${target} at ${displayPlace(locate(at), top)}`,
      }));
  });
  const histories = merged.blocks.flatMap(({ mergedInto, registers }) => (mergedInto ? [] : [...registers.values()]));
  const winners = new Set(histories.map((history) => history.at(-1)?.statement));
  const registers = histories.flatMap((history) => {
    const at = history.at(-1)?.statement.at;
    if (!at || isOwn(at)) return [];
    return history
      .filter(({ statement }) => isOwn(statement.at) && !winners.has(statement))
      .map(({ statement }) => ({
        at: statement.at,
        message: `replaced for ${target} at ${displayPlace(locate(at), top)}`,
      }));
  });
  return outermost([...devices, ...registers]);
}
