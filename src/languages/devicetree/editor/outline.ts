import type { Span } from "../../../source/source-file.ts";
import type { OutlineEntry } from "../../editor.ts";
import type { DeviceStatement, Statements } from "../syntax/statements.ts";

type Entry = OutlineEntry & { readonly children: OutlineEntry[] };

function entry(
  kind: Entry["kind"],
  name: string,
  detail: string,
  { at, whole = at }: { at: Span; whole?: Span },
): Entry {
  return { kind, name: name.trim() || "?", detail, at: whole, head: at, children: [] };
}

function deviceName({ place, alias }: DeviceStatement): string {
  if (place.kind === "ref") return place.alias.text;
  return `${place.bus.text} ${place.numbers.text}${alias ? ` ${alias.text}` : ""}`;
}

/** The fields of fw_config, and the chips and devices as they nest. */
export function outline({ chips, devices, fields }: Statements): OutlineEntry[] {
  const entries = [
    ...fields.flatMap((field) => [
      entry("group", field.name.text, "field", field),
      ...field.options.map((option) => entry("option", option.name.text, option.value.text, option)),
    ]),
    ...chips.map((chip) => entry("chip", chip.path.text, "chip", chip)),
    ...devices.map((device) => entry("device", deviceName(device), `device, ${device.state.text}`, device)),
  ];
  const top: OutlineEntry[] = [];
  const open: Entry[] = [];
  for (const one of entries.sort((a, b) => a.at.start - b.at.start)) {
    while ((open.at(-1)?.at.end ?? Infinity) <= one.at.start) open.pop();
    (open.at(-1)?.children ?? top).push(one);
    open.push(one);
  }
  return top;
}
