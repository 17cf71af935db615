import path from "node:path";
import { type Diagnostic, diagnoseErrors, pathError } from "../diagnostics/diagnostic.ts";
import { diagnoseWarnings } from "../diagnostics/filter.ts";
import { missingTarget } from "../diagnostics/missing-path.ts";
import { BUILT_IN_TEMPLATES } from "../generated/templates-2024.js";
import { deviceData, HEADER_NAMES, type HeaderNames } from "../languages/devicetree/device-data.ts";
import { mergeDeviceTrees } from "../languages/devicetree/merge/merge.ts";
import type { TreeFile } from "../languages/devicetree/merge/merged-tree.ts";
import { lexiconOf } from "../languages/devicetree/syntax/hints.ts";
import { parseDeviceTree } from "../languages/devicetree/syntax/parse.ts";
import { renderFiles } from "../render/templates.ts";
import type { FileSystem } from "../source/file-system.ts";
import { Sources } from "../source/sources.ts";
import { releaseOf } from "./boards/releases.ts";

export interface DeviceTreeJob {
  /** The directory that holds src. */
  readonly tree: string;
  /** In the order of merging. */
  readonly inputs: readonly { readonly role: TreeFile["role"]; readonly file: string }[];
  readonly outputs: HeaderNames & { readonly source: string };
}

interface CompiledDeviceTrees {
  /** The text of each output by its path, static.c first. None if there is an error. */
  readonly files: ReadonlyMap<string, string> | undefined;
  readonly diagnostics: readonly Diagnostic[];
}

/** Makes static.c and its headers of device trees alone, with no Kconfig. */
export function compileDeviceTrees(disk: FileSystem, { tree, inputs, outputs }: DeviceTreeJob): CompiledDeviceTrees {
  if (disk.kind(path.join(tree, "src")) !== "directory") {
    const help = "run it from the top of the tree, as the tree's make does";
    return { files: undefined, diagnostics: [pathError("not-a-tree", tree, "there is no src directory here", help)] };
  }
  const sources = new Sources(disk, Date.now());
  const { traits, tooOld, errors: unread } = releaseOf(sources, tree);
  if (tooOld) return { files: undefined, diagnostics: [tooOld] };
  const lexicon = lexiconOf(traits);
  const trees: TreeFile[] = [];
  const errors = [...unread];
  for (const { role, file } of inputs) {
    const source = sources.read(path.resolve(file));
    if (source.ok) trees.push({ parsed: parseDeviceTree(source.value, lexicon), via: undefined, role });
    else if (source.code === "missing-file") errors.push(missingTarget(disk, file));
    else errors.push(pathError(source.code, path.resolve(file), `${file} ${source.reason}`));
  }
  if (errors.length > 0) return { files: undefined, diagnostics: errors };

  const merged = mergeDeviceTrees(trees, sources, tree, traits);
  const diagnostics = [...diagnoseWarnings(merged.warnings), ...diagnoseErrors(merged.errors)];
  if (merged.errors.length > 0) return { files: undefined, diagnostics };

  const image = deviceData(merged, {
    static: path.basename(outputs.static),
    devices: path.basename(outputs.devices),
    fwConfig: path.basename(outputs.fwConfig),
  });
  const planned = Object.entries({ source: "static.c", ...HEADER_NAMES }).map(([output, template]) => ({
    path: outputs[output as keyof typeof outputs],
    template,
    data: { build: {}, image },
  }));
  return { files: renderFiles(planned, BUILT_IN_TEMPLATES), diagnostics };
}
