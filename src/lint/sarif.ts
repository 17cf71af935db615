import path from "node:path";
import { pathToFileURL } from "node:url";
import { traitsOf } from "../diagnostics/codes.ts";
import { displayPath, type Location } from "../source/source-file.ts";
import type { Finding } from "./findings.ts";
import type { Rule } from "./rule.ts";

/** FNV-1a. Loading node:crypto would slow the start of every command. */
function hash(text: string): string {
  let state = 0xcbf29ce484222325n;
  for (const byte of new TextEncoder().encode(text))
    state = BigInt.asUintN(64, (state ^ BigInt(byte)) * 0x100000001b3n);
  return state.toString(16);
}

/** More of a line than this does not help to tell it from others. */
const LONGEST_LINE = 200;

/**
 * A name for each finding that stays when its line moves or is indented, or the tree is checked out elsewhere.
 * Findings of one rule on equal lines of a file are numbered from the top.
 */
function fingerprints(findings: readonly Finding[], root: string): Map<Finding, string> {
  const counts = new Map<string, number>();
  const names = new Map<Finding, string>();
  for (const finding of findings.toSorted((one, other) => one.line - other.line || one.column - other.column)) {
    const line = finding.sourceLine.replace(/\s/g, "").slice(0, LONGEST_LINE);
    const key = hash(`${finding.code} ${displayPath(finding.file, root)} ${line}`);
    const count = (counts.get(key) ?? 0) + 1;
    counts.set(key, count);
    names.set(finding, `${key}:${count}`);
  }
  return names;
}

const SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

/** A lone brace would start a placeholder. */
const message = (text: string): object => ({ text: text.replace(/[{}]/g, "$&$&") });

/** GitHub shows a related location only where the message links to it. */
function fullText({ message: headline, related, help }: Finding): string {
  const links = related.map((side, id) => `[${side.message.replace(/[[\]\\]/g, "\\$&")}](${id})`);
  return [headline, ...links, ...(help ? [`help: ${help}`] : [])].join("\n");
}

function describeCode(code: string): object {
  const { kind, summary = code, advice = "Mend the place that the message names." } = traitsOf(code);
  const silence =
    kind === "warning"
      ? `If it is meant, put the comment \`# newconfig: allow ${code}\` on its line.`
      : "An error cannot be silenced, and nothing is generated for a target that has one.";
  return {
    id: code,
    shortDescription: { text: summary },
    fullDescription: { text: `${summary}. ${advice}` },
    help: { text: `${advice} ${silence}` },
  };
}

/** Findings as a SARIF 2.1.0 log. Files under `root` are given relative to it. */
export function toSarif(findings: readonly Finding[], known: readonly Rule[], root: string, version: string): object {
  function physicalLocation({ file, line, column, endLine, endColumn }: Location): object {
    const shown = displayPath(file, root);
    const artifactLocation = path.isAbsolute(shown)
      ? { uri: pathToFileURL(shown).href }
      : { uri: shown.split("/").map(encodeURIComponent).join("/"), uriBaseId: "SRCROOT" };
    // GitHub needs a region, so a fault of a whole file stands at its top.
    const region =
      line > 0
        ? { startLine: line, startColumn: column, endLine, endColumn }
        : { startLine: 1, startColumn: 1, endLine: 1, endColumn: 1 };
    return { artifactLocation, region };
  }
  const rules = new Set([...findings.map(({ code }) => code), ...known.map(({ name }) => name)]);
  const names = fingerprints(findings, root);

  const results = findings.map((finding) => ({
    ruleId: finding.code,
    level: finding.severity,
    message: message(fullText(finding)),
    locations: [{ physicalLocation: physicalLocation(finding) }],
    // The only one that GitHub reads.
    partialFingerprints: { primaryLocationLineHash: names.get(finding) },
    relatedLocations: finding.related.map((side, id) => ({
      id,
      message: message(side.message),
      physicalLocation: physicalLocation(side),
    })),
    properties: { targets: finding.targets, images: finding.images },
  }));
  const run = {
    tool: { driver: { name: "newconfig", version, rules: Array.from(rules, describeCode) } },
    originalUriBaseIds: { SRCROOT: { uri: pathToFileURL(path.join(root, "/")).href } },
    columnKind: "unicodeCodePoints",
    results,
  };
  return { $schema: SCHEMA, version: "2.1.0", runs: [run] };
}
