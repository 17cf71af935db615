import { type Diagnostic, hasErrors } from "../../diagnostics/diagnostic.ts";
import { formatDiagnostic } from "../../diagnostics/format.ts";
import {
  isOff,
  layerOf,
  type NamedTree,
  namedTree,
  type PartOutline,
  type Row,
  setAtText,
} from "../../inspect/outline.ts";
import { type Configuration, type Image, ONLY_IMAGE } from "../../model/configuration.ts";
import { isTrue, type Option, type Reason } from "../../model/option.ts";
import { descendants } from "../../model/part.ts";
import { displayPath, lineNumberAt } from "../../source/source-file.ts";
import { countOf } from "../../source/wording.ts";
import type { TreeKind } from "../../trees/tree.ts";

/** A chip with more rows has them folded, so that its devices stay in sight. */
const MOST_ROWS_UNFOLDED = 8;
const SEVERITIES = ["error", "warning", "note"];

/** A layer has its short name, which the page's key explains. */
function rowData(row: Row, tree: NamedTree, top: string): object {
  const setAt = setAtText(row, tree, (file) => displayPath(file, top));
  return { text: row.text, setAt, layer: layerOf(row, tree) };
}

/** The devices that are off under one part stand together, folded, after the others. */
function partData(part: PartOutline, tree: NamedTree, top: string): object {
  const { look, title, details } = part;
  const dataOf = (parts: readonly PartOutline[]): object[] => parts.map((child) => partData(child, tree, top));
  const off = isOff(part) ? [] : part.children.filter(isOff);
  const offGroup = {
    look: "off",
    title: { text: `${off.length} off` },
    details: [],
    children: dataOf(off),
    isOpen: false,
  };
  return {
    look,
    title: rowData(title, tree, top),
    details: details.map((row) => rowData(row, tree, top)),
    detailsTitle: details.length > MOST_ROWS_UNFOLDED && countOf(details.length, "value"),
    children: [
      ...dataOf(part.children.filter((child) => off.length === 0 || !isOff(child))),
      ...(off.length > 0 ? [offGroup] : []),
    ],
    isOpen: look !== "off",
  };
}

function optionData(
  { name, value, text, comment }: Option,
  reason: Reason | undefined,
  top: string,
): { readonly isSet: boolean; readonly [field: string]: unknown } {
  const at = reason?.at;
  return {
    name,
    text: text === "" ? '""' : text,
    comment,
    isSet: value !== undefined && isTrue(value),
    // Every other piece is code.
    reason: reason?.text.split("`") ?? [],
    place: at && `${displayPath(at.file.path, top)}:${lineNumberAt(at.file, at.start)}`,
  };
}

function imageData(image: Image, configuration: Configuration, { facts, reasonOf }: TreeKind): object {
  const top = configuration.tree;
  const tree = namedTree(image, facts.ofParts(image), false);
  const options = Array.from(image.options.values(), (option) =>
    optionData(option, reasonOf(configuration, image, option.name), top),
  );
  return {
    suffix: image.name === ONLY_IMAGE ? "" : ` of ${image.name}`,
    layers: Array.from(tree.layers.keys(), (file) => displayPath(file, top)),
    root: partData(tree.root, tree, top),
    devicesOn: descendants(image.root).filter((part) => part.kind === "device" && part.enabled).length,
    options,
    optionsSet: options.filter(({ isSet }) => isSet).length,
  };
}

function findingData(finding: Diagnostic, top: string): object {
  const { severity, code, message } = finding;
  const [, ...lines] = formatDiagnostic(finding, { relativeTo: top }).trimEnd().split("\n");
  return { severity, code, message, excerpt: lines.join("\n") };
}

/** What pages/report.ejs is given. */
export function reportData(
  name: string,
  configuration: Configuration,
  kind: TreeKind,
  findings: readonly Diagnostic[],
): object {
  const { mainboard, tree, images } = configuration;
  const rank = ({ severity }: Diagnostic): number => SEVERITIES.indexOf(severity);
  return {
    name,
    mainboard,
    release: kind.titleOf(configuration),
    isRefused: hasErrors(findings),
    findings: findings.toSorted((a, b) => rank(a) - rank(b)).map((finding) => findingData(finding, tree)),
    images: images.map((image) => imageData(image, configuration, kind)),
  };
}
