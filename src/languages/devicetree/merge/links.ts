// Up to coreboot 4.22, an address that comes again in one chip block is the same device, and opens its next link.

import { Fault, type Problem } from "../../../diagnostics/diagnostic.ts";
import { abridge, countOf } from "../../../source/wording.ts";
import type { Address } from "../buses.ts";
import { checkRepeats } from "../syntax/checks.ts";
import type { DeviceSetting, DeviceStatement } from "../syntax/statements.ts";
import { type DeviceLayer, inFile, type MergedDevice, type MergeReport, originOf } from "./merged-tree.ts";

export interface LayerDraft extends DeviceLayer {
  laterLinks: readonly DeviceStatement[];
  settings: readonly DeviceSetting[];
  /** The device that it has made or matched. */
  device: MergedDevice | undefined;
}

export const NO_LINKS: readonly DeviceStatement[] = [];

/** The tree's `link_num` is a byte. */
const MOST_LINKS = 256;

/** The first statement's state and alias stand, so one of a repeat's own is lost. */
function ignoredInRepeat({ statement: first }: DeviceLayer, repeat: DeviceStatement, address: Address): Problem[] {
  const lost = [
    { own: repeat.state, kept: first.state },
    { own: repeat.alias, kept: first.alias },
  ];
  return lost.flatMap(({ own, kept }) => {
    if (!own || own.text === kept?.text) return [];
    return {
      code: "repeated-statement",
      message: `\`${abridge(own.text)}\` is ignored, as ${address.text} stands twice, and the first gives its state and alias`,
      at: own,
      related: [{ at: first.at, message: "first here" }],
      help: "join the two, unless the device has a second link",
    };
  });
}

/** Adds a repeat to the layer of the first statement, and gives the number of its link. Throws a Fault. */
export function openLink(layer: LayerDraft, repeat: DeviceStatement, address: Address, report: MergeReport): number {
  if (layer.laterLinks.length + 1 === MOST_LINKS) {
    const message = `a device may have ${MOST_LINKS} links, and this would open another`;
    throw new Fault({ code: "limit-exceeded", message, ...originOf(layer, repeat.at) });
  }
  const found = { errors: [], warnings: ignoredInRepeat(layer, repeat, address) };
  layer.laterLinks = [...layer.laterLinks, repeat];
  layer.settings = [...layer.settings, ...repeat.settings];
  // Those within one statement have been reported with its parse.
  const isOwn = ({ at }: DeviceSetting): boolean => at.start > repeat.at.start;
  if (repeat.settings.length > 0)
    checkRepeats(layer.settings, found, (earlier, later) => isOwn(later) && !isOwn(earlier));
  for (const problem of found.errors) report.errors.push(inFile(layer.file, problem));
  for (const problem of found.warnings) report.warnings.push(inFile(layer.file, problem));
  return layer.laterLinks.length;
}

function lostLink(repeat: DeviceStatement, layer: DeviceLayer, { text }: Address): Problem {
  const [first, ...others] = repeat.children;
  const lost = others.length > 0 ? `this and ${countOf(others.length, "other device")} do` : "this device does";
  return {
    code: "lost-link",
    message: `${lost} not reach the firmware, as only the first link of ${text} is merged`,
    ...originOf(layer, first?.at),
    related: [
      { at: layer.statement.at, message: "its first link" },
      { at: repeat.at, message: "this opens another" },
    ],
    help: "join the two statements",
  };
}

const holdsAliasOrChip = ({ chip, children }: DeviceStatement): boolean =>
  children.some((child) => child.alias || child.chip !== chip || holdsAliasOrChip(child));

/** What goes wrong when a layer with later links matches a device. sconfig merges its link 0 once for each of its links. */
export function checkMatchedLinks(layer: DeviceLayer, address: Address, { warnings }: MergeReport): void {
  const { statement, laterLinks } = layer;
  const lost = laterLinks.filter(({ children }) => children.length > 0);
  for (const repeat of lost) warnings.push(lostLink(repeat, layer, address));
  if (!laterLinks[0] || lost.length > 0 || !holdsAliasOrChip(statement)) return;
  warnings.push({
    code: "not-for-sconfig",
    message: `as ${address.text} stands twice, sconfig merges it twice, and may refuse an alias or lose a struct under it`,
    ...originOf(layer, laterLinks[0].at),
    related: [{ at: statement.at, message: "first here" }],
    help: "join the two statements",
  });
}
