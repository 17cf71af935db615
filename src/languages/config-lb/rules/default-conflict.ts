import { type Complaint, repeats } from "../../../lint/rule.ts";
import type { LbConfiguration } from "../model/configuration.ts";
import { showAssigned } from "../model/format.ts";
import type { Assignment } from "../model/option.ts";
import type { LbRule } from "./rule.ts";
import { sameValue } from "./same-value.ts";

/** In the chip dialect, a later file is meant to replace an earlier one's default. So each reading of a file stands alone. */
function rivalGroups({ history, traits }: LbConfiguration): Iterable<readonly Assignment[]> {
  const groups = new Map<unknown, Assignment[]>();
  for (const assignment of history.assignments) {
    if (assignment.kind !== "default" || (traits.dialect === "classic" && assignment.blockedBy)) continue;
    const key = traits.dialect === "chip" ? assignment.via : undefined;
    const group = groups.get(key);
    if (group) group.push(assignment);
    else groups.set(key, [assignment]);
  }
  return groups.values();
}

/** Only a note, since a shared directory may well offer a default that the board has already settled. */
function* lateClassicDefaults({ history }: LbConfiguration): Iterable<Complaint> {
  for (const later of history.assignments) {
    const { name, kind, at, via, value, blockedBy } = later;
    if (kind !== "default" || blockedBy?.kind !== "default" || sameValue(blockedBy, later)) continue;
    yield {
      severity: "note",
      message: `${name} has already been read, so this default, ${showAssigned(value)}, is ignored`,
      at,
      via,
      related: [{ at: blockedBy.at, message: `it keeps this one, ${showAssigned(blockedBy.value)}` }],
      help: "move it before the first read, or remove it",
    };
  }
}

export const defaultConflict: LbRule = {
  name: "default-conflict",
  *check(configuration) {
    if (configuration.traits.dialect === "classic") yield* lateClassicDefaults(configuration);
    for (const group of rivalGroups(configuration)) {
      for (const [earlier, later] of repeats(group, ({ name }) => name)) {
        const { name, at, via, image, value, evaluation } = later;
        const wasUsed = evaluation?.reads.some((read) => read.name.name === name);
        if (wasUsed || sameValue(earlier, later)) continue;
        yield {
          message: `${name} gets a second default, ${showAssigned(value)}`,
          at,
          via,
          image,
          related: [{ at: earlier.at, message: `its default was ${showAssigned(earlier.value)} here` }],
          help: "the later one wins; remove the one that you do not want",
        };
      }
    }
  },
};
