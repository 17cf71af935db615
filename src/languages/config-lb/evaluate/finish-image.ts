import { Fault } from "../../../diagnostics/diagnostic.ts";
import type { ChipPart } from "../../../model/part.ts";
import { displayPath, type SourceFile } from "../../../source/source-file.ts";
import type { LbImage } from "../model/configuration.ts";
import { finalOptions } from "./final-options.ts";
import type { ImageDraft } from "./image-draft.ts";
import { linkDevices } from "./link-devices.ts";
import { readText } from "./read-files.ts";
import type { Run } from "./run.ts";

/** Only an `initinclude` makes the template ours to fill in. Otherwise the tree's rules copy it. */
function readCrt0Template(run: Run, draft: ImageDraft): SourceFile | undefined {
  const marked = draft.crt0Includes.filter(({ marker }) => marker !== undefined);
  const [first] = marked;
  if (!first) return undefined;
  try {
    if (!draft.crt0Template) {
      throw new Fault({
        code: "missing-init",
        message: "`initinclude` needs a template from `init`",
        at: first.at,
        via: first.via,
      });
    }
    const template = readText(run, draft.crt0Template.path, draft.crt0Template.at);
    const lines = new Set(template.text.split("\n").map((line) => line.trim()));
    for (const { marker, at, via } of marked) {
      const message = `${displayPath(template.path, run.request.tree)} has no line %%${marker}%%`;
      if (!lines.has(`%%${marker}%%`)) run.report({ code: "unknown-marker", message, at }, via);
    }
    // Each marker line is replaced by all its includes, so the two multiply.
    run.budget.spend(first.at, template.text.length + template.text.split("%%").length * marked.length * 32);
    return template;
  } catch (error) {
    run.recover(error, draft.crt0Template?.via);
    return undefined;
  }
}

export function finishImage(run: Run, draft: ImageDraft, root: ChipPart): LbImage {
  return {
    name: draft.name,
    options: finalOptions(run, draft),
    root,
    objects: draft.objects,
    origin: draft.origin,
    chips: draft.chips,
    ...linkDevices(root),
    rules: draft.currentRules(),
    makeLines: draft.makeLines,
    payload: draft.payloadStatements.at(-1)?.path,
    payloadStatements: draft.payloadStatements,
    linkerScripts: draft.linkerScripts,
    crt0Includes: draft.crt0Includes,
    crt0Template: readCrt0Template(run, draft),
    objectStatements: draft.objectStatements,
    replacedRules: draft.replacedRules,
  };
}
