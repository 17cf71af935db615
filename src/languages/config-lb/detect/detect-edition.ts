import type { Problem } from "../../../diagnostics/diagnostic.ts";
import { boardDirectory, definitionsFile } from "../evaluate/tree-layout.ts";
import { EDITIONS, type Edition } from "../model/edition.ts";
import type { SourceCache } from "../syntax/source-cache.ts";
import type { Statement } from "../syntax/statements.ts";
import { DEPARTURES } from "./departures.ts";
import { type Survey, shows } from "./signs.ts";

export interface Detection {
  /** With the tree's departures from it. */
  readonly edition: Edition;
  readonly departs: boolean;
  /** Why the tree is not supported. */
  readonly refusal: Problem | undefined;
  /** The files that were read and the paths that were probed for signs. */
  readonly inputs: ReadonlySet<string>;
  readonly probes: ReadonlyMap<string, boolean>;
}

type Definitions = ReadonlyMap<string, Statement<"define">>;

export function exactly(edition: Edition): Detection {
  return { edition, departs: false, refusal: undefined, inputs: new Set(), probes: new Map() };
}

/** The chip dialect has had its present meaning since LinuxBIOS 1.1.7. */
function tooOld(definitions: Definitions): Problem | undefined {
  const version = definitions.get("LINUXBIOS_VERSION")?.properties.default;
  if (typeof version !== "object" || version.kind !== "string" || !/^1\.1\.[0-6]$/.test(version.text)) return undefined;
  return {
    code: "unsupported-tree",
    message: `this is LinuxBIOS ${version.text}, and trees from 23 June 2003 to 21 October 2004 are not supported`,
    at: version.at,
    help: "they describe parts and devices in earlier forms of the language; use LinuxBIOS 1.1.7 or later",
  };
}

function boardOf(sources: SourceCache, tree: string, target: string): string | undefined {
  const parsed = sources.parse(target, { dialect: "chip", kind: "target" });
  const board = parsed.value?.statements.find((one) => one.kind === "mainboard");
  return board && boardDirectory(tree, board.path.text);
}

/** The definitions tell the edition, and its departures' signs what differs in this tree. */
export function detectEdition(sources: SourceCache, tree: string, target: string): Detection {
  const parsed = sources.parse(definitionsFile(tree), { dialect: "chip", kind: "definitions" });
  if (!parsed.ok) return exactly(EDITIONS[parsed.code === "missing-file" ? 2003 : 2010]);
  const definitions = new Map<string, Statement<"define">>();
  for (const statement of parsed.value.statements)
    if (statement.kind === "define") definitions.set(statement.name.text, statement);
  const isTold = ({ telltales }: Edition): boolean => telltales.every((name) => definitions.has(name));
  const nearest = [EDITIONS[2008], EDITIONS[2004]].find(isTold) ?? EDITIONS[2010];

  const survey: Survey = {
    sources,
    tree,
    boardDirectory: boardOf(sources, tree, target),
    definitions,
    inputs: new Set(),
    probes: new Map(),
  };
  const departures = DEPARTURES[nearest.name].filter(({ sign }) => shows(survey, sign));
  return {
    edition: Object.assign({}, nearest, ...departures.map(({ traits }) => traits)),
    departs: departures.length > 0,
    refusal: tooOld(definitions),
    inputs: survey.inputs,
    probes: survey.probes,
  };
}
