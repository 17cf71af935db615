import { traitsOf } from "../../../diagnostics/codes.ts";
import { Fault, type Problem } from "../../../diagnostics/diagnostic.ts";
import { type Origin, spanKey, startOfFile } from "../../../source/source-file.ts";
import type { PciRom, Visit } from "../model/configuration.ts";
import type { Edition, LbEditionName } from "../model/edition.ts";
import type { Format } from "../model/option.ts";
import type { ParsedFile, SourceCache } from "../syntax/parse.ts";
import type { Statement } from "../syntax/statements.ts";
import type { ImageDraft, PartDraft } from "./image-draft.ts";
import { Budget, FatalFault, limitExceeded, MOST_ERRORS } from "./limits.ts";
import { KnockOnFault, OptionRegistry, type OptionScope } from "./option-registry.ts";
import { type Destination, definitionsFile, destinationOf, type PathStatement } from "./tree-layout.ts";

/** What to evaluate. Paths are absolute. */
export interface Request {
  readonly file: string;
  readonly tree: string;
  readonly out: string | undefined;
  readonly edition: LbEditionName | undefined;
  readonly defines: ReadonlyMap<string, string>;
  /** The targets of one tree can share these two. */
  readonly sources: SourceCache;
  readonly destinations: Map<Statement, { readonly from: string; readonly to: Destination }>;
}

/** Where a statement runs. */
export interface Frame extends OptionScope {
  readonly directory: string;
  readonly image: ImageDraft | undefined;
  readonly part: PartDraft | undefined;
  readonly depth: number;
}

/** The state of evaluating one target. */
export class Run {
  readonly request: Request;
  readonly edition: Edition;
  readonly sources: SourceCache;
  readonly budget = new Budget();
  readonly options: OptionRegistry;

  readonly problems = new Map<string, Problem>();
  readonly messages: string[] = [];
  readonly inputs = new Set<string>();
  readonly probes = new Map<string, boolean>();
  readonly files = new Set<ParsedFile>();
  readonly acted: Visit[] = [];
  readonly skipped: Visit[] = [];
  readonly formats = new Map<string, Format>();
  textRead = 0;
  complete = true;
  definitionsComplete = true;

  mainboard: Statement<"mainboard"> | undefined;
  readonly images = new Map<string, ImageDraft>();
  readonly roms: { readonly statement: Statement<"buildrom">; readonly size: bigint }[] = [];
  readonly pciRoms: (PciRom & Origin)[] = [];

  constructor(request: Request, edition: Edition) {
    this.request = request;
    this.edition = edition;
    this.sources = request.sources;
    this.options = new OptionRegistry(edition.dialect, this.budget);
  }

  /** Notes an error, once however many images run into it. */
  report(problem: Problem, via?: Origin): void {
    // Explaining an error is costly, whether or not it is new.
    this.budget.spend(problem.at, 20_000);
    if (!this.complete && traitsOf(problem.code).followsOthers) return;
    if (!this.definitionsComplete && problem.code === "unknown-option") return;
    if (problem.code === "unknown-option" && this.edition.dialect === "chip" && this.options.definitions.size === 0) {
      const whole = { at: startOfFile(definitionsFile(this.request.tree)), via: undefined };
      const related = [{ at: problem.at, message: "but this needs one" }];
      throw new FatalFault({ code: "empty-file", message: "this file defines no options", ...whole, related });
    }
    const key = `${problem.code} ${spanKey(problem.at)}`;
    if (this.problems.has(key)) return;
    if (this.problems.size >= MOST_ERRORS) throw limitExceeded(problem.at, `stopping after ${MOST_ERRORS} errors`);
    this.problems.set(key, { via, ...problem });
  }

  /** Reports a caught fault and carries on. Anything else goes further up. */
  recover(error: unknown, via: Origin | undefined): void {
    if (error instanceof FatalFault) throw "via" in error.problem ? error : new FatalFault({ ...error.problem, via });
    if (!(error instanceof Fault)) throw error;
    if (!(error instanceof KnockOnFault)) this.report(error.problem, via);
  }

  /** Undefined after a fault, which is reported. */
  carryOn<Value>(work: () => Value, via?: Origin): Value | undefined {
    try {
      return work();
    } catch (error) {
      this.recover(error, via);
      return undefined;
    }
  }

  /** Most statements run again for each image and target, in the same directory. */
  destination(statement: PathStatement, { directory: from }: Frame): Destination {
    const { tree, destinations } = this.request;
    const known = destinations.get(statement);
    if (known?.from === from) return known.to;
    const to = destinationOf(tree, this.edition, from, statement);
    destinations.set(statement, { from, to });
    return to;
  }

  /** Whether a path exists, noted so that make can tell when that changes. */
  probe(path: string): boolean {
    const exists = this.sources.kind(path) !== undefined;
    this.probes.set(path, exists);
    return exists;
  }
}
