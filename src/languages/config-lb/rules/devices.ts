import { type Complaint, repeats } from "../../../lint/rule.ts";
import { hex } from "../../../model/option.ts";
import { addressOf, type ChipPart, type DevicePart, descendants, type Resource } from "../../../model/part.ts";
import { abridge } from "../../../source/wording.ts";
import type { History, LinkedDevice } from "../model/configuration.ts";
import type { Statement } from "../syntax/statements.ts";
import { eachImage, type LbRule } from "./rule.ts";

/** Only a chip's own devices point at its struct and its driver. The mainboard is a device itself. */
function lacksDevice({ kind, children }: ChipPart): boolean {
  return kind === "chip" && !children.some((child) => child.kind === "device");
}

function mayAddDevice(statement: Statement): boolean {
  if (statement.kind === "if") return statement.body.some(mayAddDevice);
  return statement.kind === "device" || statement.kind === "include" || statement.kind === "dir";
}

/** Whether an `if` in the chip's block decides on its devices, so that having none is meant. */
function hasConditionalDevice({ origin: { at } }: ChipPart, { acted }: History): boolean {
  const block = acted.find(({ statement: one }) => one.at.start === at.start && one.at.file === at.file)?.statement;
  return block?.kind === "part" && block.body.some((statement) => statement.kind === "if" && mayAddDevice(statement));
}

/** Only a note, as boards also name a chip just for its objects. With registers, it is a `dropped-register`. */
export const idleChip: LbRule = {
  name: "idle-chip",
  needsAllStatements: true,
  check: eachImage(function* ({ chips }, { history }) {
    for (const chip of chips) {
      if (chip.headers.length === 0 || chip.registers.size > 0 || !lacksDevice(chip)) continue;
      if (hasConditionalDevice(chip, history)) continue;
      yield {
        ...chip.origin,
        severity: "note",
        message: `${chip.path} has no device, so nothing points at ${chip.typeName}_ops`,
        help: "add a `device` within the chip, if its driver should run",
      };
    }
  }),
};

interface Obstacle {
  readonly reason: string;
  readonly help: string;
  readonly lintOnly?: boolean;
}

/** Why a chip's registers reach no code, if they do not. */
function obstacle(chip: ChipPart, history: History): Obstacle | undefined {
  const { kind, headers } = chip;
  if (kind === "arch") return { reason: "is not in the device tree", help: "move the register into a chip" };
  if (headers.length === 0) {
    const help = "add `config FILE` to its Config.lb, with a header that declares the struct, or remove the register";
    return { reason: "has no `config`", help };
  }
  if (!lacksDevice(chip)) return undefined;
  return {
    reason: "has no device, so its driver never runs",
    help: "add a `device` within the chip, or remove the register",
    lintOnly: hasConditionalDevice(chip, history),
  };
}

export const droppedRegister: LbRule = {
  name: "dropped-register",
  needsAllStatements: true,
  check: eachImage(function* ({ chips }, { history }) {
    for (const chip of chips) {
      const [first] = chip.registerStatements;
      const found = first && obstacle(chip, history);
      if (!found) continue;
      const others = chip.registers.size - 1;
      yield {
        ...first,
        message: `register "${abridge(first.field)}" ${others > 0 ? `and ${others} more are` : "is"} dropped`,
        related: [{ at: chip.origin.at, message: `${chip.path} ${found.reason}` }],
        help: found.help,
        lintOnly: found.lintOnly === true,
      };
    }
  }),
};

export const duplicateRegister: LbRule = {
  name: "duplicate-register",
  check: eachImage(function* ({ chips }) {
    for (const { path, registers, registerStatements: statements } of chips) {
      if (statements.length === registers.size) continue;
      // A board is meant to replace what the chip's own Config.lb gives.
      for (const [earlier, later] of repeats(statements, ({ at, field }) => `${at.file.path} ${field}`)) {
        const isEqual = earlier.text === later.text;
        yield {
          ...later,
          message: `register "${abridge(later.field)}" is given twice in ${path}`,
          lintOnly: isEqual,
          related: [{ at: earlier.at, message: isEqual ? "with the same value here" : "this value is lost" }],
          help: "the later one wins; remove one, or correct its name",
        };
      }
    }
  }),
};

export const droppedDevice: LbRule = {
  name: "dropped-device",
  needsAllStatements: true,
  check: eachImage(function* ({ chips }) {
    for (const arch of chips) {
      const device = arch.kind === "arch" && descendants(arch).find((part) => part.kind === "device");
      if (!device) continue;
      yield {
        ...device.origin,
        message: `device ${addressOf(device)} is dropped`,
        related: [{ at: arch.origin.at, message: `nothing within ${arch.path} is in the device tree` }],
        help: "move it after the `end` of the `arch`",
      };
    }
  }),
};

/** Each chip has its own addresses: on a HyperTransport chain, several start at 0.0. */
export const duplicateDevice: LbRule = {
  name: "duplicate-device",
  check: eachImage(function* ({ devices }) {
    for (const bus of devices.flatMap(({ links }) => links)) {
      const placed = bus.flatMap(({ part, chip }) =>
        part.kind === "device" ? [{ part, chip, address: addressOf(part) }] : [],
      );
      for (const [earlier, later] of repeats(placed, ({ chip, address }) => `${chip.number} ${address}`)) {
        yield {
          ...later.part.origin,
          message: `device ${later.address} stands twice in ${later.chip.path}`,
          related: [{ at: earlier.part.origin.at, message: "also here" }],
          help: "correct the address, or make the two neighbours if they are links of one device",
        };
      }
    }
  }),
};

const stateOf = ({ enabled }: DevicePart): string => (enabled ? "on" : "off");

const isSame = (one: Resource, other: Resource): boolean =>
  one.kind === other.kind && one.index === other.index && one.base === other.base;

function* losses(first: DevicePart, later: DevicePart): Iterable<Complaint> {
  const address = addressOf(first);
  if (later.enabled !== first.enabled) {
    yield {
      ...later.origin,
      message: `\`${stateOf(later)}\` is dropped: this is one more link of the ${address} before it`,
      related: [{ at: first.origin.at, message: `the device is ${stateOf(first)}, as the first says` }],
      help: "give both the same state, or correct an address",
    };
  }
  for (const resource of later.resources) {
    if (first.resources.some((kept) => isSame(kept, resource))) continue;
    yield {
      ...resource.origin,
      message: `${resource.kind} ${hex(resource.index)} is dropped: this is one more link of the ${address} before it`,
      related: [{ at: first.origin.at, message: "only the first gives resources" }],
      help: "move the resource to the first, or correct an address",
    };
  }
}

export const mergedDevice: LbRule = {
  name: "merged-device",
  check: eachImage(function* ({ devices }) {
    for (const { part, parts } of devices) {
      if (parts.length === 1 || part.kind !== "device") continue;
      for (const later of parts.slice(1)) if (later.kind === "device") yield* losses(part, later);
    }
  }),
};

/** The firmware finds a resource by its index alone, whatever its kind. */
export const duplicateResource: LbRule = {
  name: "duplicate-resource",
  check: eachImage(function* ({ devices }) {
    for (const { part } of devices) {
      if (part.kind !== "device" || part.resources.length < 2) continue;
      for (const [earlier, later] of repeats(part.resources, ({ index }) => index)) {
        yield {
          ...later.origin,
          message: `${addressOf(part)} has the resource index ${hex(later.index)} twice`,
          lintOnly: earlier.kind === later.kind && earlier.base === later.base,
          related: [{ at: earlier.origin.at, message: `it is ${earlier.kind} ${hex(earlier.base)} here` }],
          help: "correct an index, or remove one of them",
        };
      }
    }
  }),
};

function isEnabled({ part, upstream }: LinkedDevice): boolean {
  return (part.kind !== "device" || part.enabled) && (!upstream || isEnabled(upstream.device));
}

export const resourceConflict: LbRule = {
  name: "resource-conflict",
  check: eachImage(function* ({ devices }) {
    const claims = devices.flatMap((device) => {
      const { part } = device;
      if (part.kind !== "device" || part.resources.length === 0 || !isEnabled(device)) return [];
      // A base of 0 switches the range off.
      return part.resources
        .filter(({ kind, base }) => kind === "io" && base !== 0n)
        .map((resource) => ({ part, resource }));
    });
    for (const [earlier, later] of repeats(claims, ({ resource }) => resource.base)) {
      if (earlier.part === later.part) continue;
      yield {
        ...later.resource.origin,
        message: `${addressOf(later.part)} and ${addressOf(earlier.part)} both take the I/O base ${hex(later.resource.base)}`,
        related: [{ at: earlier.resource.origin.at, message: `${addressOf(earlier.part)} takes it here` }],
        help: "move one of them, or switch it off",
      };
    }
  }),
};
