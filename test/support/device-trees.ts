import { diagnose } from "../../src/diagnostics/diagnostic.ts";
import { BUILT_IN_TEMPLATES } from "../../src/generated/templates-2024.js";
import { formatDiagnostic, memoryFiles } from "../../src/index.ts";
import { deviceData } from "../../src/languages/devicetree/device-data.ts";
import { mergeDeviceTrees } from "../../src/languages/devicetree/merge/merge.ts";
import { lexiconOf } from "../../src/languages/devicetree/syntax/hints.ts";
import { parseDeviceTree } from "../../src/languages/devicetree/syntax/parse.ts";
import { LATEST_DEVICE_TREES } from "../../src/languages/devicetree/traits.ts";
import { runTemplate } from "../../src/render/templates.ts";
import { Sources } from "../../src/source/sources.ts";

export const CHIPS = {
  "src/soc/falcon/chip.h": "",
  "src/drivers/codec/chip.h": "",
  "src/drivers/plain/plain.c": "",
  "src/cpu/quick-core/cpu.c": "",
};

export const parse = (file) => parseDeviceTree(file, lexiconOf(LATEST_DEVICE_TREES));

export const FIELDS = "fw_config field AUDIO 0 1 option NONE 0 option LOUD 1 option SOFT 2 end end\n";

/** A file whose third line starts `body`, in the domain of a chip. */
export const inDomain = (body) => `chip soc/falcon\n\tdevice domain 0 on\n${body.replace(/^/gm, "\t\t")}\n\tend\nend\n`;

/** Merges the files chipset.cb, board.cb and override.cb, of those that are given. */
export function merge(contents, others = CHIPS, departures = {}) {
  const traits = { ...LATEST_DEVICE_TREES, ...departures };
  const roles = ["chipset", "board", "override"].filter((role) => contents[role] !== undefined);
  const files = [...Object.entries(others), ...roles.map((role) => [`${role}.cb`, contents[role]])];
  const sources = new Sources(memoryFiles(Object.fromEntries(files.map(([name, text]) => [`/tree/${name}`, text]))), 0);
  const trees = roles.map((role) => ({
    role,
    via: undefined,
    parsed: parseDeviceTree(sources.read(`/tree/${role}.cb`).value, lexiconOf(traits)),
  }));
  return mergeDeviceTrees(trees, sources, "/tree", traits);
}

export const overlay = (board, override) => merge({ board: inDomain(board) + FIELDS, override: inDomain(override) });

export const diagnosticsOf = ({ errors, warnings }) => [
  ...errors.map((problem) => diagnose(problem)),
  ...warnings.map((problem) => diagnose(problem, "warning")),
];

const placeOf = ({ file, line }) => `${file.slice("/tree/".length, -".cb".length)}:${line}`;

/** Each as "error code board:3", then the other sides' places, and what would mend it. */
export const summaryOf = (merged) =>
  diagnosticsOf(merged).map((one) =>
    [one.severity, one.code, ...[one, ...one.related].map(placeOf)]
      .concat(one.replacement === undefined ? [] : `→ ${one.replacement}`)
      .join(" "),
  );

export function dataOf(merged) {
  if (merged.errors.length > 0)
    throw new Error(
      diagnosticsOf(merged)
        .map((one) => formatDiagnostic(one))
        .join("\n"),
    );
  return deviceData(merged);
}

export const textOf = (merged, name = "static.c") => runTemplate(BUILT_IN_TEMPLATES, name, { image: dataOf(merged) });
