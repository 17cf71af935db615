import { type Complaint, repeats } from "../../../lint/rule.ts";
import { hex } from "../../../model/option.ts";
import { addressOf, type ChipPart, type DevicePart, descendants, type Resource } from "../../../model/part.ts";
import { abridge } from "../../../source/wording.ts";
import type { History, LbRule, LinkedDevice } from "../model/configuration.ts";
import type { Statement } from "../syntax/statements.ts";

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
  const block = acted.find(
    ({ statement }) => statement.at.start === at.start && statement.at.file === at.file,
  )?.statement;
  return block?.kind === "part" && block.body.some((statement) => statement.kind === "if" && mayAddDevice(statement));
}

/** Only a note, as boards also name a chip just for its objects. With registers, it is a `dropped-register`. */
export const idleChip: LbRule = {
  name: "idle-chip",
  needsAllStatements: true,
  *check({ images, history }) {
    for (const { name: image, chips } of images) {
      for (const chip of chips) {
        if (chip.headers.length === 0 || chip.registers.size > 0 || !lacksDevice(chip)) continue;
        if (hasConditionalDevice(chip, history)) continue;
        yield {
          ...chip.origin,
          severity: "note",
          message: `${chip.path} has no device, so nothing points at ${chip.typeName}_ops`,
          image,
          help: "add a `device` within the chip, if its driver should run",
        };
      }
    }
  },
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
  *check({ images, history }) {
    for (const { name: image, chips } of images) {
      for (const chip of chips) {
        const [first] = chip.registerStatements;
        const found = first && obstacle(chip, history);
        if (!found) continue;
        const others = chip.registers.size - 1;
        yield {
          message: `register "${abridge(first.field)}" ${others > 0 ? `and ${others} more are` : "is"} dropped`,
          at: first.at,
          via: first.via,
          image,
          related: [{ at: chip.origin.at, message: `${chip.path} ${found.reason}` }],
          help: found.help,
          lintOnly: found.lintOnly === true,
        };
      }
    }
  },
};

export const duplicateRegister: LbRule = {
  name: "duplicate-register",
  *check({ images }) {
    for (const { name: image, chips } of images) {
      for (const part of chips) {
        if (part.registerStatements.length === part.registers.size) continue;
        // A board is meant to replace what the chip's own Config.lb gives.
        for (const [earlier, { field, text, at, via }] of repeats(
          part.registerStatements,
          (one) => `${one.at.file.path} ${one.field}`,
        )) {
          yield {
            message: `register "${abridge(field)}" is given twice in ${part.path}`,
            at,
            via,
            image,
            lintOnly: earlier.text === text,
            related: [
              { at: earlier.at, message: earlier.text === text ? "with the same value here" : "this value is lost" },
            ],
            help: "the later one wins; remove one, or correct its name",
          };
        }
      }
    }
  },
};

export const droppedDevice: LbRule = {
  name: "dropped-device",
  needsAllStatements: true,
  *check({ images }) {
    for (const { name: image, chips } of images) {
      for (const arch of chips) {
        const device = arch.kind === "arch" && descendants(arch).find((part) => part.kind === "device");
        if (!device) continue;
        yield {
          ...device.origin,
          message: `device ${addressOf(device)} is dropped`,
          image,
          related: [{ at: arch.origin.at, message: `nothing within ${arch.path} is in the device tree` }],
          help: "move it after the `end` of the `arch`",
        };
      }
    }
  },
};

/** Each chip has its own addresses: on a HyperTransport chain, several start at 0.0. */
export const duplicateDevice: LbRule = {
  name: "duplicate-device",
  *check({ images }) {
    for (const { name: image, devices } of images) {
      for (const bus of devices.flatMap(({ links }) => links)) {
        const placed = bus.flatMap(({ part, chip }) =>
          part.kind === "device" ? [{ part, chip, address: addressOf(part) }] : [],
        );
        for (const [earlier, later] of repeats(placed, ({ chip, address }) => `${chip.number} ${address}`)) {
          yield {
            ...later.part.origin,
            message: `device ${later.address} stands twice in ${later.chip.path}`,
            image,
            related: [{ at: earlier.part.origin.at, message: "also here" }],
            help: "correct the address, or make the two neighbours if they are links of one device",
          };
        }
      }
    }
  },
};

const stateOf = ({ enabled }: DevicePart): string => (enabled ? "on" : "off");

const isSame = (one: Resource, other: Resource): boolean =>
  one.kind === other.kind && one.index === other.index && one.base === other.base;

function* losses(first: DevicePart, later: DevicePart, image: string): Iterable<Complaint> {
  const address = addressOf(first);
  if (later.enabled !== first.enabled) {
    yield {
      ...later.origin,
      message: `\`${stateOf(later)}\` is dropped: this is one more link of the ${address} before it`,
      image,
      related: [{ at: first.origin.at, message: `the device is ${stateOf(first)}, as the first says` }],
      help: "give both the same state, or correct an address",
    };
  }
  for (const resource of later.resources) {
    if (first.resources.some((kept) => isSame(kept, resource))) continue;
    yield {
      ...resource.origin,
      message: `${resource.kind} ${hex(resource.index)} is dropped: this is one more link of the ${address} before it`,
      image,
      related: [{ at: first.origin.at, message: "only the first gives resources" }],
      help: "move the resource to the first, or correct an address",
    };
  }
}

export const mergedDevice: LbRule = {
  name: "merged-device",
  *check({ images }) {
    for (const { name, devices } of images) {
      for (const { part, parts } of devices) {
        if (parts.length === 1 || part.kind !== "device") continue;
        for (const later of parts.slice(1)) if (later.kind === "device") yield* losses(part, later, name);
      }
    }
  },
};

/** The firmware finds a resource by its index alone, whatever its kind. */
export const duplicateResource: LbRule = {
  name: "duplicate-resource",
  *check({ images }) {
    for (const { name: image, devices } of images) {
      for (const { part } of devices) {
        if (part.kind !== "device" || part.resources.length < 2) continue;
        for (const [earlier, later] of repeats(part.resources, ({ index }) => index)) {
          yield {
            ...later.origin,
            message: `${addressOf(part)} has the resource index ${hex(later.index)} twice`,
            image,
            lintOnly: earlier.kind === later.kind && earlier.base === later.base,
            related: [{ at: earlier.origin.at, message: `it is ${earlier.kind} ${hex(earlier.base)} here` }],
            help: "correct an index, or remove one of them",
          };
        }
      }
    }
  },
};

function isEnabled({ part, upstream }: LinkedDevice): boolean {
  return (part.kind !== "device" || part.enabled) && (!upstream || isEnabled(upstream.device));
}

export const resourceConflict: LbRule = {
  name: "resource-conflict",
  *check({ images }) {
    for (const { name: image, devices } of images) {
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
          image,
          related: [{ at: earlier.resource.origin.at, message: `${addressOf(earlier.part)} takes it here` }],
          help: "move one of them, or switch it off",
        };
      }
    }
  },
};
