// `explain` for a device: each of its fields, and what every file said of it.
import type { LayeredCandidate, PartInImage, Trace } from "../../inspect/explanation.ts";
import { quote } from "../../inspect/quotes.ts";
import { pathsOfKey } from "../../registers/leaves.ts";
import type { Span } from "../../source/source-file.ts";
import { BUSES, hex } from "./buses.ts";
import { explainRegister, filesOfPart, layeredCandidate, pathTo, titleOf, traceLeaves } from "./explain-register.ts";
import { FIELDS, type Field, historyOf, IOAPIC_IRQS, offAtOrAbove, resourcesOf, subsystemIds } from "./merge/fields.ts";
import { linkCountOf, type MergedDevice, type MergedTree, statementsOf, structOfDevice } from "./merge/merged-tree.ts";
import { registersIn } from "./register-values.ts";
import { probeText } from "./syntax/statements.ts";

/** Where a field is given, if not in the device's first line, and its value. */
type Shown = readonly [at: Span | undefined, value: string];

const argumentsOf = ({ at }: { readonly at: Span }): Shown => [at, quote(at).text.replace(/^\S+ /, "")];

function traceField<T>(name: string, device: MergedDevice, field: Field<T>, show: (given: T) => Shown): Trace[] {
  const changes = historyOf(device, field).map(({ effect, layer, given }) => {
    const [at = layer.statement.at, value] = given === undefined ? [] : show(given);
    return { effect, file: layer.file, at, value };
  });
  const acting = changes.filter(({ effect }) => effect !== "is ignored");
  const statements = changes.map((change): LayeredCandidate => {
    const { effect, file, at, value } = change;
    if (effect === "is ignored")
      return layeredCandidate(file, at, "ignored", `ignored, as ${field.whyIgnored}`, undefined, value);
    const next = acting[acting.indexOf(change) + 1];
    if (effect === "erases")
      return layeredCandidate(file, at, next ? "overridden" : "won", "erases it, by giving none", next?.at);
    if (!next) return layeredCandidate(file, at, "won", "stands", undefined, value);
    const verdict = next.effect === "erases" ? "erased" : next.value === value ? "repeated" : "replaced";
    return layeredCandidate(file, at, "overridden", verdict, next.at, value);
  });
  return changes.length > 0 ? [{ name, value: acting.at(-1)?.value ?? null, statements }] : [];
}

/** A device with no ID of its own also shows the ID that it inherits, or would have if that were not erased. */
function traceSubsystem(merged: MergedTree, device: MergedDevice): Trace[] {
  const trace = (of: MergedDevice, name: string): Trace[] => traceField(name, of, FIELDS.subsystem, argumentsOf);
  const own = trace(device, "subsystemid");
  let ancestor: MergedDevice | undefined = device;
  while (ancestor && historyOf(ancestor, FIELDS.inherit).length === 0) ancestor = ancestor.parent;
  if (!ancestor || ancestor === device || own[0]?.value || device.address.bus !== "pci") return own;
  const id = subsystemIds(merged).get(device)?.statement;
  const value = id ? `${hex(id.vendor.value)} ${hex(id.device.value)}` : null;
  return [...own, ...trace(ancestor, `subsystemid from ${titleOf(ancestor)}`).map((one) => ({ ...one, value }))];
}

function traceResources(device: MergedDevice): Trace[] {
  return resourcesOf(device).flatMap((history) => {
    const statements = history.map(({ file, statement: { at, base } }, index) => {
      const next = history[index + 1]?.statement.at;
      return layeredCandidate(file, at, next ? "overridden" : "won", next ? "replaced" : "stands", next, base.text);
    });
    const last = history.at(-1)?.statement;
    return last ? { name: `${last.space} ${hex(last.index.value)}`, value: last.base.text, statements } : [];
  });
}

/** The registers written in the device, or all those of its chip if no other device shares that. */
function traceRegisters(merged: MergedTree, device: MergedDevice): Trace[] {
  const struct = structOfDevice(device);
  const written = device.layers.flatMap(statementsOf).flatMap((statement) => {
    const ofChildren = new Set(statement.children.flatMap(registersIn));
    return registersIn(statement).filter((register) => !ofChildren.has(register));
  });
  const hasOwnChip = merged.devices.every((other) => other === device || structOfDevice(other) !== struct);
  const keys = hasOwnChip ? [...struct.registers.keys()] : written.map(({ key }) => key.text);
  const paths = keys.flatMap((key) => pathsOfKey(key) ?? [key]);
  return traceLeaves(merged, struct, paths).map((trace) => ({ ...trace, name: `register ${trace.name}` }));
}

function notesOn(device: MergedDevice): string[] {
  const { target } = device.layers[0];
  const off = offAtOrAbove(device);
  const links = linkCountOf(device);
  return [
    target &&
      `A \`device ref\` made it as a new device, since ${titleOf(target)} has another parent, ${target.link > 0 ? "link, " : ""}chip or probes.`,
    off && off !== device ? `It is under ${titleOf(off)}, which is off.` : undefined,
    links > 1
      ? `Its address stands ${links} times in one chip block, so it has ${links} links. The first gives its state.`
      : undefined,
    device.link > 0 ? `It is on link ${device.link} of its parent.` : undefined,
  ].filter((note) => note !== undefined);
}

export function explainDevice(merged: MergedTree, image: string, device: MergedDevice): PartInImage {
  const values = [
    traceField("state", device, FIELDS.state, ({ text }) => [undefined, text === "mandatory" ? "on" : text]),
    traceField("mandatory", device, FIELDS.mandatory, () => [undefined, "yes"]),
    // The title has the alias, so it is worth a trace only where one was ignored.
    traceField("alias", device, FIELDS.alias, ({ text }) => [undefined, text]).filter(
      ({ statements }) => statements.length > 1,
    ),
    traceField("probe", device, FIELDS.probes, (probes) => [probes[0]?.at, probes.map(probeText).join(", ")]),
    traceField("probe unprovisioned", device, FIELDS.unprovisioned, ({ at }) => [at, "yes"]),
    traceSubsystem(merged, device),
    traceField("ops", device, FIELDS.ops, argumentsOf),
    traceField("smbios_slot_desc", device, FIELDS.slot, argumentsOf),
    traceField("smbios_dev_info", device, FIELDS.deviceInfo, argumentsOf),
    IOAPIC_IRQS.flatMap((irq) => traceField(irq.name, device, irq, argumentsOf)),
    traceResources(device),
    traceRegisters(merged, device),
  ].flat();
  const roles = device.layers.map(({ file }) => file.role);
  const files = filesOfPart(merged, roles);
  return { image, kind: "device", title: titleOf(device), path: pathTo(device), notes: notesOn(device), values, files };
}

const ADDRESS =
  /^(?:([a-z][a-z\d_]*)\s+)?(?:(?:[\da-f]{4}:)?([\da-f]{1,2}):)?(?:0x)?([\da-f]+)(?:\.(?:0x)?([\da-f]+))?$/i;

/** Such as `pci 1c.5`, `1c.5` on any bus, or `00:1c.5` as lspci prints it. */
function devicesAt({ devices }: MergedTree, text: string): MergedDevice[] {
  const [, word, busNumber, first, second = "0"] = ADDRESS.exec(text) ?? [];
  const bus = word?.toLowerCase() ?? (busNumber && "pci");
  if (first === undefined || (bus && !Object.hasOwn(BUSES, bus))) return [];
  // The buses behind bridges get their numbers only when the firmware runs.
  const isOnBus = ({ parent }: MergedDevice): boolean =>
    busNumber === undefined || (Number.parseInt(busNumber, 16) === 0) === (parent?.address.bus !== "pci");
  return devices.filter((device) => {
    const { address } = device;
    const hasNumbers = address.first === Number.parseInt(first, 16) && address.second === Number.parseInt(second, 16);
    return hasNumbers && (!bus || address.bus === bus) && isOnBus(device);
  });
}

/** The device that has the alias, any that a misplaced `device ref` to it made, and any for which it was ignored. */
function devicesNamed({ aliases, devices }: MergedTree, alias: string): MergedDevice[] {
  const owner = aliases.get(alias);
  const others = devices.filter(({ layers }) =>
    layers.some(({ target, statement }) => (owner && target === owner) || statement.alias?.text === alias),
  );
  return [...new Set(owner ? [owner, ...others] : others)];
}

/** The devices and registers that a name stands for, or else the devices at an address. */
export function explainParts(merged: MergedTree, image: string, name: string): PartInImage[] {
  const explain = (device: MergedDevice): PartInImage => explainDevice(merged, image, device);
  const named = [...devicesNamed(merged, name).map(explain), ...explainRegister(merged, image, name)];
  return named.length > 0 ? named : devicesAt(merged, name).map(explain);
}
