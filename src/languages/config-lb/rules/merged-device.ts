import type { Complaint } from "../../../lint/rule.ts";
import { hex } from "../../../model/option.ts";
import { addressOf, type DevicePart, type Resource } from "../../../model/part.ts";
import type { LbRule } from "./rule.ts";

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
