import { FIELDS, type Field, historyOf, subsystemIds } from "../../../languages/devicetree/merge/fields.ts";
import type { MergedDevice, MergedTree } from "../../../languages/devicetree/merge/merged-tree.ts";
import type { DeviceStatement } from "../../../languages/devicetree/syntax/statements.ts";
import type { Memo } from "../../../lint/memo.ts";
import type { Complaint } from "../../../lint/rule.ts";
import { abridge } from "../../../source/phrases.ts";
import { type Span, textOf } from "../../../source/source-file.ts";
import { addToDevice } from "./cures.ts";
import { isOn } from "./on-together.ts";
import { type BoardRule, nameOf } from "./rule.ts";

const written = (at: Span): string => textOf(at).replace(/\s+/g, " ");

interface Erasure<Given> {
  readonly by: DeviceStatement;
  readonly lost: Given;
}

/** What a statement took away by not repeating it, unless a later one gave it back. */
function erasureOf<Given>(device: MergedDevice, field: Field<Given>): Erasure<Given> | undefined {
  const { effect, layer, earlier } = historyOf(device, field).findLast(({ effect }) => effect !== "is ignored") ?? {};
  return effect === "erases" && layer && earlier ? { by: layer.statement, lost: earlier.given } : undefined;
}

function erases(what: string, { by, lost }: Erasure<{ readonly at: Span }>): Complaint {
  return {
    message: `this erases ${what}`,
    at: by.at,
    related: [{ at: lost.at, message: "this is lost, unless each later file repeats it" }],
    help: `write \`${abridge(written(lost.at), 200)}\` in this device too`,
    fix: addToDevice(by, written(lost.at)),
  };
}

function* erasedId(device: MergedDevice, merged: MergedTree, memo: Memo): Iterable<Complaint> {
  const erasure = erasureOf(device, FIELDS.subsystem);
  if (!erasure || (erasure.lost.vendor.value === 0 && erasure.lost.device.value === 0)) return;
  const { lost } = erasure;
  const inherited = memo.of(subsystemIds, merged).get(device)?.statement;
  if (inherited?.vendor.value === lost.vendor.value && inherited.device.value === lost.device.value) return;
  yield erases(`the subsystem ID of ${nameOf(device)}${lost.inherit ? " and of all that inherit it" : ""}`, erasure);
}

function* ignored<Given>(
  device: MergedDevice,
  field: Field<Given>,
  placeOf: (given: Given) => Span,
): Iterable<Complaint> {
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
  needsAllStatements: true,
  *check({ images: [{ merged }], family: { memo } }) {
    for (const device of merged.devices) {
      const { layers } = device;
      if (layers.length === 1) continue;
      if (layers.findLastIndex(({ statement }) => statement.alias) > 0)
        yield* ignored(device, FIELDS.alias, (at) => at);
      if (layers.some(({ statement }) => statement.state.text === "mandatory"))
        yield* ignored(device, FIELDS.mandatory, (at) => at);
      if (layers.every(({ statement }) => statement.settings.length === 0) || !isOn(device)) continue;
      yield* erasedId(device, merged, memo);
      const slot = erasureOf(device, FIELDS.slot);
      if (slot) yield erases(`the slot description of ${nameOf(device)}`, slot);
      yield* ignored(device, FIELDS.deviceInfo, ({ at }) => at);
    }
  },
};
