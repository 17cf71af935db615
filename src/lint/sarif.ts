import path from "node:path";
import { pathToFileURL } from "node:url";
import { displayPath } from "../source/format-diagnostic.ts";
import type { Location } from "../source/source-file.ts";
import { RULES } from "./all-rules.ts";
import type { Finding } from "./findings.ts";

const SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

/** A lone brace would start a placeholder. */
const message = (text: string): object => ({ text: text.replace(/[{}]/g, "$&$&") });

/** Findings as a SARIF 2.1.0 log. Files under `root` are given relative to it. */
export function toSarif(findings: readonly Finding[], root: string, version: string): object {
  function physicalLocation({ file, line, column, endLine, endColumn }: Location): object {
    const shown = displayPath(file, root);
    const artifactLocation = path.isAbsolute(shown)
      ? { uri: pathToFileURL(shown).href }
      : { uri: shown.split("/").map(encodeURIComponent).join("/"), uriBaseId: "SRCROOT" };
    return {
      artifactLocation,
      ...(line > 0 ? { region: { startLine: line, startColumn: column, endLine, endColumn } } : {}),
    };
  }
  const summaries = new Map(findings.map(({ code }) => [code, `The configuration has an error: ${code}`]));
  for (const { name, summary } of RULES) summaries.set(name, summary);
  const rules = [...summaries].map(([id, text]) => ({ id, shortDescription: { text } }));

  const results = findings.map((finding) => ({
    ruleId: finding.code,
    level: finding.severity,
    message: message(finding.help ? `${finding.message}\nhelp: ${finding.help}` : finding.message),
    locations: [{ physicalLocation: physicalLocation(finding) }],
    relatedLocations: finding.related.map((side, id) => ({
      id,
      message: message(side.message),
      physicalLocation: physicalLocation(side),
    })),
    properties: { targets: finding.targets, images: finding.images },
  }));
  const run = {
    tool: { driver: { name: "newconfig", version, rules } },
    originalUriBaseIds: { SRCROOT: { uri: pathToFileURL(path.join(root, "/")).href } },
    columnKind: "unicodeCodePoints",
    results,
  };
  return { $schema: SCHEMA, version: "2.1.0", runs: [run] };
}
