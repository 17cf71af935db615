import { Fault } from "../../../diagnostics/diagnostic.ts";
import { showValue, type Value } from "../../../model/option.ts";
import type { ChipPart, Part } from "../../../model/part.ts";
import { displayPath, type SourceFile } from "../../../source/source-file.ts";
import type { LbImage, LinkedDevice } from "../model/configuration.ts";
import {
  firstMisfit,
  formatOption,
  isDelayed,
  type LbAssignment,
  type LbOption,
  type OptionDefinition,
} from "../model/option.ts";
import type { ImageDraft } from "./image-draft.ts";
import type { ImageOptions } from "./option-registry.ts";
import { readText } from "./read-files.ts";
import type { Run } from "./run.ts";

function checkFormat({ name, format, formatAt }: OptionDefinition, assignment: LbAssignment, value: Value): void {
  if (typeof value !== "string" || !format || firstMisfit(format, [value]) < 0) return;
  throw new Fault({
    code: "format-mismatch",
    message: `${name} needs a number for its %${format.conversions[0]?.type} format, but is the string ${showValue(value)}`,
    at: assignment.syntax?.at ?? assignment.at,
    via: assignment.via,
    related: formatAt && [{ at: formatAt, message: "the format" }],
  });
}

/** Reads an image's options out, once the whole target file has run. */
function finalOptions(run: Run, image: ImageOptions): Map<string, LbOption> {
  const registry = run.options;
  const options = new Map<string, LbOption>();

  function readOut(definition: OptionDefinition, exported: boolean): void {
    const { name, comment } = definition;
    if (options.has(name)) return;
    const assignment = registry.winner(name, image);
    let value: Value | undefined;
    try {
      const given = assignment?.value;
      if (isDelayed(given)) {
        const scope = { via: assignment?.via, options: image, part: undefined };
        value = exported
          ? registry.evaluate(given.expression, "export", scope, name, false).result
          : registry.peek(name, given.expression, scope);
      } else {
        value = given;
      }
      if (exported && assignment && value !== undefined) checkFormat(definition, assignment, value);
    } catch (error) {
      run.recover(error, assignment?.via);
    }
    const text = value === undefined ? "" : formatOption(definition, value);
    run.budget.spend(definition.at, text.length);
    options.set(name, { name, value, text, exported, comment, assignment });
  }

  for (const definition of registry.definitions.values())
    if (definition.exportWhen === "always") readOut(definition, true);
  // A -D flag counts as a use, or it would do nothing on a board that never mentions the option.
  for (const names of [registry.usedGlobally, image.usedInParts, run.request.defines.keys()]) {
    for (const name of names) {
      const definition = registry.definitions.get(name);
      if (definition?.exportWhen === "used") readOut(definition, true);
    }
  }
  for (const definition of registry.definitions.values()) readOut(definition, false);
  return options;
}

function sameAddress(one: Part | undefined, other: Part): boolean {
  if (one?.kind !== "device" || other.kind !== "device") return false;
  return one.bus === other.bus && one.address.every((field, index) => field === other.address[index]);
}

/** A part's children, with neighbours of one address in one group. */
function neighbourGroups({ children }: Part): [Part, ...Part[]][] {
  const groups: [Part, ...Part[]][] = [];
  for (const child of children) {
    const last = groups.at(-1);
    if (last && sameAddress(last[0], child)) last.push(child);
    else groups.push([child]);
  }
  return groups;
}

/** Turns the part tree into devices on buses. They come in the order of `.next`, the mainboard first. */
export function linkDevices(mainboard: ChipPart): LinkedDevice[] {
  const devices: LinkedDevice[] = [];

  /** Puts the devices under a part on a bus, looking through chips. */
  function collect(part: Part, chip: ChipPart, upstream: LinkedDevice["upstream"], bus: LinkedDevice[]): void {
    for (const group of neighbourGroups(part)) {
      const [first] = group;
      if (first.kind === "device") bus.push(addDevice(group, chip, upstream));
      else if (first.kind !== "arch") collect(first, first, upstream, bus);
    }
  }

  function addDevice(parts: [Part, ...Part[]], chip: ChipPart, upstream: LinkedDevice["upstream"]): LinkedDevice {
    const links: LinkedDevice[][] = parts.map(() => []);
    const device = { part: parts[0], parts, chip, upstream, links };
    devices.push(device);
    for (const [link, part] of parts.entries()) collect(part, chip, { device, link }, links[link] ?? []);
    if (upstream && parts.length === 1 && links[0]?.length === 0) links.pop();
    return device;
  }

  addDevice([mainboard], mainboard, undefined);
  return devices;
}

/** Only an `initinclude` makes the template ours to fill in. Otherwise the tree's rules copy it. */
function readCrt0Template(run: Run, { crt0Includes, crt0Template }: ImageDraft): SourceFile | undefined {
  const marked = crt0Includes.filter(({ marker }) => marker !== undefined);
  const [first] = marked;
  if (!first) return undefined;
  if (!crt0Template) {
    const { at, via } = first;
    throw new Fault({ code: "missing-init", message: "`initinclude` needs a template from `init`", at, via });
  }
  const template = readText(run, crt0Template.path, crt0Template.at);
  const lines = new Set(template.text.split("\n").map((line) => line.trim()));
  for (const { marker, at, via } of marked) {
    const message = `${displayPath(template.path, run.request.tree)} has no line %%${marker}%%`;
    if (!lines.has(`%%${marker}%%`)) run.report({ code: "unknown-marker", message, at }, via);
  }
  // Each marker line is replaced by all its includes, so the two multiply.
  run.budget.spend(first.at, template.text.length + template.text.split("%%").length * marked.length * 32);
  return template;
}

export function finishImage(run: Run, draft: ImageDraft, root: ChipPart): LbImage {
  return {
    name: draft.name,
    options: finalOptions(run, draft),
    root,
    objects: draft.objects,
    origin: draft.origin,
    chips: draft.chips,
    devices: linkDevices(root),
    rules: draft.currentRules(),
    makeLines: draft.makeLines,
    payload: draft.payloadStatements.at(-1)?.path,
    payloadStatements: draft.payloadStatements,
    linkerScripts: draft.linkerScripts,
    crt0Includes: draft.crt0Includes,
    crt0Template: run.carryOn(() => readCrt0Template(run, draft), draft.crt0Template?.via),
    objectStatements: draft.objectStatements,
    replacedRules: draft.replacedRules,
  };
}
