import { hex } from "../../model/option.ts";
import { addressOf, type ChipPart, type DevicePart, type Part } from "../../model/part.ts";
import type { RegisterReader } from "../../registers/struct-values.ts";
import type { Places } from "./places.ts";
import { numberCell, type Row } from "./rows.ts";
import type { PartTable } from "./schema.ts";

interface PartRow {
  readonly block: string;
  readonly cells: Row;
}

/** What stands around a part. */
interface Around {
  /** The path of the nearest device. */
  readonly parent: string | null;
  readonly chip: ChipPart;
  readonly block: string;
  readonly isActive: boolean;
}

function fieldsJson({ fields = [], resources }: DevicePart): string {
  return JSON.stringify(
    Object.fromEntries([
      ...fields.map(({ name, text }) => [name, text]),
      ...resources.map(({ kind, index, base }) => [`${kind} ${hex(index)}`, hex(base)]),
    ]),
  );
}

/** The rows of an image's devices, and of its registers' leaves. */
export function partRows(root: ChipPart, reader: RegisterReader, places: Places): Record<PartTable, PartRow[]> {
  const devices: PartRow[] = [];
  const registers: PartRow[] = [];
  const uses = new Map<string, number>();

  /** Siblings may share an address or a chip, and their rows must still be told apart. */
  function pathUnder(parent: string | null, step: string): string {
    const path = parent === null ? step : `${parent} > ${step}`;
    const count = (uses.get(path) ?? 0) + 1;
    uses.set(path, count);
    return count === 1 ? path : `${path} #${count}`;
  }

  function addChip(chip: ChipPart, parent: string | null, isActive: boolean): void {
    const block = pathUnder(parent, chip.path);
    for (const { path, text, meaning, at } of reader.valuesOf(chip).leaves.values()) {
      const number = /^-?\d+$/.test(meaning) ? numberCell(BigInt(meaning)) : null;
      registers.push({ block, cells: [chip.path, path, text, number, ...places.cellsOf(at)] });
    }
    addAll(chip.children, { parent, chip, block, isActive });
  }

  function addDevice(device: DevicePart, around: Around): void {
    const { parent, chip, block } = around;
    const { bus, alias = null, enabled, fields, origin } = device;
    const path = pathUnder(parent, addressOf(device));
    const address = addressOf(device).slice(bus.length + 1);
    const isActive = around.isActive && enabled;
    const place = places.cellsOf((fields?.find(({ name }) => name === "state") ?? origin).at);
    const state = [Number(enabled), Number(isActive), fieldsJson(device)];
    devices.push({ block, cells: [path, parent, bus, address, alias, chip.path, ...state, ...place] });
    addAll(device.children, { parent: path, chip, block, isActive });
  }

  function addAll(parts: readonly Part[], around: Around): void {
    for (const part of parts) {
      if (part.kind === "device") addDevice(part, around);
      else addChip(part, around.parent, around.isActive);
    }
  }

  addChip(root, null, true);
  return { devices, registers };
}
