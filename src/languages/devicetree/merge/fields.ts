// How each field of a device follows from the statements that matched it. These are the rules of the merge.
import type { DeviceSetting, DeviceStatement, SettingOf } from "../syntax/statements.ts";
import { IOAPIC_PINS } from "../traits.ts";
import type { DeviceLayer, Layer, MergedDevice, MergedTree } from "./merged-tree.ts";

export interface Field<Given> {
  /** What one layer says of it. */
  given(layer: DeviceLayer): Given | undefined;
  /** Whether a later statement's value, or its lack of one, replaces the value so far. */
  wins(later: Given | undefined, earlier: Given | undefined): boolean;
  /** Why a later statement's value can be ignored. */
  readonly whyIgnored?: string;
}

const last =
  <Kind extends DeviceSetting["kind"]>(kind: Kind) =>
  ({ settings }: DeviceLayer): SettingOf<Kind> | undefined =>
    settings.length === 0 ? undefined : settings.findLast((one): one is SettingOf<Kind> => one.kind === kind);

const lastSubsystem = last("subsystemid");
const lastProbe = last("probe");

export function probesIn({ settings }: Pick<DeviceStatement, "settings">): SettingOf<"probe">[] {
  return settings.filter((setting) => setting.kind === "probe");
}

const always = (): boolean => true;
const ONLY_AT_FIRST = { wins: () => false, whyIgnored: "only the statement that makes a device can give it" };

const field = <Given>(rules: Field<Given>): Field<Given> => rules;

export const FIELDS = {
  state: field({ given: ({ statement }) => statement.state, wins: always }),
  mandatory: field({
    given: ({ statement: { state } }) => (state.text === "mandatory" ? state : undefined),
    ...ONLY_AT_FIRST,
  }),
  alias: field({
    given: ({ statement }) => statement.alias,
    wins: (later, earlier) => later !== undefined && earlier === undefined,
    whyIgnored: "the device has an alias already",
  }),
  probes: field({ given: (layer) => (lastProbe(layer) ? probesIn(layer) : undefined), wins: always }),
  unprovisioned: field({ given: last("unprovisioned"), wins: always }),
  subsystem: field({
    given: lastSubsystem,
    wins: (later) => later?.vendor.value !== 0 || later.device.value !== 0,
    whyIgnored: "`0 0` leaves the ID as it is",
  }),
  inherit: field({
    given: (layer) => (lastSubsystem(layer)?.inherit ? lastSubsystem(layer) : undefined),
    wins: (later) => later !== undefined,
  }),
  ops: field<SettingOf<"ops">>({ given: last("ops"), wins: (later) => later !== undefined }),
  slot: field({ given: last("smbios_slot_desc"), wins: always }),
  deviceInfo: field({ given: last("smbios_dev_info"), ...ONLY_AT_FIRST }),
};

/** A field for each pin, from INTA on. */
export const IOAPIC_IRQS = IOAPIC_PINS.map((pin) => ({
  name: `ioapic_irq ${pin}`,
  ...field({
    given: ({ settings }) =>
      settings.findLast((one): one is SettingOf<"ioapic_irq"> => one.kind === "ioapic_irq" && one.pin === pin),
    ...ONLY_AT_FIRST,
  }),
}));

/** The statement that decides a field. It may do so by leaving the field out, which erases it. */
export function decidingLayer<Given>({ layers }: MergedDevice, { given, wins }: Field<Given>): DeviceLayer {
  if (wins === always || layers.length === 1) return layers[layers.length - 1] as DeviceLayer;
  return layers.reduce((best, later) => (wins(given(later), given(best)) ? later : best));
}

export function fieldOf<Given>(device: MergedDevice, field: Field<Given>): Given | undefined {
  return field.given(decidingLayer(device, field));
}

interface FieldChange<Given> {
  readonly effect: "sets" | "replaces" | "erases" | "is ignored";
  readonly layer: DeviceLayer;
  readonly given: Given | undefined;
  /** What held until then, if anything did. */
  readonly earlier: Given | undefined;
}

/** What each statement did to a field, in file order. Those that neither give it nor erase it are left out. */
export function historyOf<Given>({ layers }: MergedDevice, field: Field<Given>): FieldChange<Given>[] {
  const changes: FieldChange<Given>[] = [];
  let earlier: Given | undefined;
  for (const layer of layers) {
    const given = field.given(layer);
    const wins = layer === layers[0] || field.wins(given, earlier);
    const effect = !wins ? "is ignored" : earlier ? "replaces" : "sets";
    if (given !== undefined) changes.push({ effect, layer, given, earlier });
    else if (wins && earlier) changes.push({ effect: "erases", layer, given, earlier });
    if (wins) earlier = given;
  }
  return changes;
}

export const isEnabled = (device: MergedDevice): boolean => fieldOf(device, FIELDS.state)?.text !== "off";

export const aliasOf = (device: MergedDevice): string | undefined => fieldOf(device, FIELDS.alias)?.text;

/** The device itself or the nearest above it that is off. */
export function offAtOrAbove(device: MergedDevice): MergedDevice | undefined {
  let next: MergedDevice | undefined = device;
  while (next && isEnabled(next)) next = next.parent;
  return next;
}

export const isOn = (device: MergedDevice): boolean => offAtOrAbove(device) === undefined;

/** The statement whose `on` or `off` stands. */
export const stateStatementOf = (device: MergedDevice): DeviceStatement =>
  decidingLayer(device, FIELDS.state).statement;

/** sconfig marks a missing ID with -1, so it takes a written 0xffffffff for a missing one. */
const NO_ID = 0xffffffff;

export type SubsystemId = Layer<SettingOf<"subsystemid">>;

/**
 * The ID that each device ends up with: its own, or else that of the nearest device with `inherit`.
 * That may be the device itself: if it has `inherit` and a later file erases its ID, it gets none from its parents.
 */
export function subsystemIds({ devices }: MergedTree): Map<MergedDevice, SubsystemId | undefined> {
  const ids = new Map<MergedDevice, SubsystemId | undefined>();
  const handedDown = new Map<MergedDevice | undefined, { readonly id: SubsystemId | undefined } | undefined>();
  for (const device of devices) {
    const layer = decidingLayer(device, FIELDS.subsystem);
    const statement = lastSubsystem(layer);
    const own = statement && { statement, file: layer.file };
    const nearest = fieldOf(device, FIELDS.inherit) ? { id: own } : handedDown.get(device.parent);
    handedDown.set(device, nearest);
    const hasOwn = statement && statement.vendor.value !== NO_ID && statement.device.value !== NO_ID;
    ids.set(device, hasOwn || !nearest ? own : nearest.id);
  }
  return ids;
}

/** For each resource, in static.c's order, the statements that gave it. The last one counts. */
export function resourcesOf({ layers }: MergedDevice): Layer<SettingOf<"resource">>[][] {
  const resources: Layer<SettingOf<"resource">>[][] = [];
  let byIndex: Map<string, Layer<SettingOf<"resource">>[]> | undefined;
  for (const layer of layers) {
    for (const statement of layer.settings) {
      if (statement.kind !== "resource") continue;
      byIndex ??= new Map();
      const key = `${statement.space} ${statement.index.value}`;
      const earlier = byIndex.get(key);
      // The statement that makes a device keeps all its resources, even two of one index.
      const history = (layer !== layers[0] && earlier) || [];
      if (history.push({ statement, file: layer.file }) === 1) resources.push(history);
      if (!earlier) byIndex.set(key, history);
    }
  }
  return resources;
}

export const finalResourcesOf = (device: MergedDevice): Layer<SettingOf<"resource">>[] =>
  resourcesOf(device).flatMap((layers) => layers.at(-1) ?? []);
