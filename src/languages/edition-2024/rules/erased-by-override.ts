import type { Complaint } from "../../../lint/rule.ts";
import { abridge } from "../../../source/phrases.ts";
import { type Span, textOf } from "../../../source/source-file.ts";
import { FIELDS, type Field, historyOf, subsystemIds } from "../../devicetree/merge/fields.ts";
import type { Device, MergedTree } from "../../devicetree/merge/merged-tree.ts";
import { addToDevice } from "./cures.ts";
import { isOn } from "./on-together.ts";
import { type BoardRule, nameOf } from "./rule.ts";

const written = (at: Span): string => textOf(at).replace(/\s+/g, " ");

/** What a statement took away by not repeating it, unless a later one gave it back. */
function erasure<Given extends { readonly at: Span }>(device: Device, field: Field<Given>, what: string) {
  const change = historyOf(device, field).findLast(({ effect }) => effect !== "is ignored");
  if (change?.effect !== "erases" || !change.earlier) return undefined;
  const { statement } = change.layer;
  const lost = change.earlier.given;
  const complaint: Complaint = {
    message: `this erases ${what}, since it does not repeat it`,
    at: statement.at,
    related: [{ at: lost.at, message: "this is lost" }],
    help: `write \`${abridge(written(lost.at), 200)}\` in this device too`,
    cure: addToDevice(statement, written(lost.at)),
  };
  return { lost, complaint };
}

function erasedId(device: Device, merged: MergedTree): Complaint | undefined {
  const { lost, complaint } = erasure(device, FIELDS.subsystem, `the subsystem ID of ${nameOf(device)}`) ?? {};
  if (!lost || !complaint || (lost.vendor.value === 0 && lost.device.value === 0)) return undefined;
  if (lost.inherit) return { ...complaint, message: `${complaint.message}, and so of the devices that inherit it` };
  const inherited = subsystemIds(merged).get(device)?.statement;
  return inherited?.vendor.value === lost.vendor.value && inherited.device.value === lost.device.value
    ? undefined
    : complaint;
}

function* ignored<Given>(device: Device, field: Field<Given>, placeOf: (given: Given) => Span): Iterable<Complaint> {
  for (const { effect, given, earlier } of historyOf(device, field)) {
    if (effect !== "is ignored" || given === undefined) continue;
    const [at, kept] = [placeOf(given), earlier && placeOf(earlier.given)];
    if (kept && written(kept) === written(at)) continue;
    const isAlias = field.given === FIELDS.alias.given;
    yield {
      message: `\`${abridge(written(at))}\` is ignored, as ${field.whyIgnored}`,
      at,
      related: [
        kept ? { at: kept, message: "this stands" } : { at: device.layers[0].statement.at, message: "it is made here" },
      ],
      help: isAlias ? `delete it, and call the device ${nameOf(device)}` : "move it to that statement, or delete it",
    };
  }
}

export const erasedByOverride: BoardRule = {
  name: "erased-by-override",
  summary: "A device that matches an earlier one erases its subsystem ID or slot, or says what is ignored",
  advice:
    "A later file's device replaces the subsystem ID and the slot description even where it gives none, so repeat them. " +
    "`mandatory`, `smbios_dev_info` and an alias count only where they come first.",
  needsAllStatements: true,
  *check({ images: [{ merged }] }) {
    for (const device of merged.devices) {
      const { layers } = device;
      if (layers.length === 1) continue;
      if (layers.findLastIndex(({ statement }) => statement.alias) > 0)
        yield* ignored(device, FIELDS.alias, (at) => at);
      if (layers.some(({ statement }) => statement.state.text === "mandatory"))
        yield* ignored(device, FIELDS.mandatory, (at) => at);
      if (layers.every(({ statement }) => statement.settings.length === 0) || !isOn(device)) continue;
      const slot = erasure(device, FIELDS.slot, `the slot description of ${nameOf(device)}`)?.complaint;
      yield* [erasedId(device, merged), slot].filter((complaint) => complaint !== undefined);
      yield* ignored(device, FIELDS.deviceInfo, ({ at }) => at);
    }
  },
};
