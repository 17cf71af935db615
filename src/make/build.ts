// One build. The tree's make does all the making, and goes by dates. We see to it that the dates tell the truth:
// whatever a clean build might make differently is removed first, and what stays is dated as current.
//
// After an edit to a source, that is what read the source and what was made from it. After any other change, only
// compiled files and the host tools may stay. The generated headers are then made afresh, while a dry run tells the
// commands of a clean build, and a file stays if its command, its inputs and the options that those name are the same.

import fs from "node:fs";
import { STAMP_FILE } from "../render/notice.ts";
import { clockIn, filesUnder, MISSING, remove, signatureOf, statOf } from "./files.ts";
import { Stop } from "./layout.ts";
import type { ObjDirectory } from "./obj-directory.ts";
import { Passes } from "./passes.ts";
import type { MakeVariables } from "./reading.ts";
import { type BuildState, type Input, loadState, type Records, saveState, type TargetRecord } from "./records.ts";
import { setupOf } from "./setup.ts";
import {
  changedOptions,
  isCompiled,
  neededToCompile,
  outdatedTargets,
  placesOf,
  ranMake,
  targetsNaming,
  targetsWhere,
  withDependents,
} from "./staleness.ts";
import type { TreeMake } from "./tree-make.ts";
import type { Turn } from "./turns.ts";
import { Versions } from "./versions.ts";

export class Build {
  readonly records: Records;
  private readonly obj: ObjDirectory;
  private readonly make: TreeMake;
  private readonly setup: string;
  /** Undefined if nothing of the last build can be used. */
  private readonly last: BuildState | undefined;
  private readonly stateFile: string;
  /** It is there while a build runs, and so after one that was cut short. The records then hold for all that is older. */
  private readonly runningMark: string;

  constructor(obj: ObjDirectory, make: TreeMake) {
    this.obj = obj;
    this.make = make;
    this.setup = setupOf(obj.build);
    this.stateFile = `${obj.state}/records.json`;
    this.runningMark = `${obj.state}/running`;
    const state = loadState(this.stateFile);
    this.last = state?.setup === this.setup ? state : undefined;
    this.records = this.last?.records ?? new Map();
  }

  /** Whether nothing that we watch has changed. It writes nothing. */
  isCurrent(): boolean {
    const versions = new Versions(this.records);
    return (
      !statOf(this.runningMark) &&
      this.obj.outdatedCopies().length === 0 &&
      this.whyCommandsMayDiffer(versions) === undefined &&
      outdatedTargets(this.records, versions).length === 0
    );
  }

  /** `borrowed` are files of the user's in the build directory that make needs. Returns make's exit status. */
  async run(goals: readonly string[], borrowed: readonly string[], payloadTurn: Turn): Promise<number> {
    const wasCutShort = this.recover();
    const startedAt = clockIn(this.obj.state);
    this.obj.install(borrowed);
    const passes = new Passes(this.obj, this.make, this.records, startedAt);
    const buildsInTree = passes.outsideTargets.length > 0;
    const goOn = (variables: MakeVariables): boolean => {
      if (!variables.sharesPayloads && !buildsInTree) payloadTurn.leave();
      return true;
    };

    const reading = this.last?.reading;
    if (reading?.sharesPayloads || buildsInTree) payloadTurn.take();
    const doubt = wasCutShort ? "the last build was cut short" : this.removeAfterEdits(passes);
    const isAsBefore = (variables: MakeVariables): boolean =>
      reading?.hashes.includes(variables.hash(reading.names)) === true && goOn(variables);
    let status = doubt === undefined ? await passes.makeGoals(goals, isAsBefore) : undefined;
    const isPlain = status !== undefined;
    if (!isPlain) {
      if (process.env.V === "1")
        console.log(`newconfig: checking all commands, since ${doubt ?? "a variable of the tree's make has changed"}`);
      payloadTurn.take();
      const failure = await this.removeAfterAnyChange(passes, goals);
      if (failure !== undefined) return failure;
    }
    status ??= (await passes.makeGoals(goals, goOn)) ?? 2;

    if (status !== 0) this.obj.forgetMakefilesSince(startedAt);
    // A target may take variables from the one that needs it, so other goals may have given it another command.
    const hasUsualCommands = goals[0] === "all" || !passes.hasCompiled;
    const settled = (isPlain || status === 0) && hasUsualCommands && !this.make.interruption;
    this.save(passes, { reading: isPlain ? reading : (passes.reading() ?? reading), settled });
    return status;
  }

  /** Removes what no record can vouch for. Returns whether the last build was cut short. */
  private recover(): boolean {
    const cutShortAt = statOf(this.runningMark)?.mtimeMs;
    if (!this.last) {
      remove(this.stateFile);
      remove(this.obj.name);
    } else if (cutShortAt !== undefined) this.obj.removeChangedSince(cutShortAt);
    fs.mkdirSync(this.obj.state, { recursive: true });
    fs.writeFileSync(this.runningMark, "");
    return cutShortAt !== undefined;
  }

  private save(passes: Passes, { reading, settled }: Pick<BuildState, "reading" | "settled">): void {
    const { obj, records, setup } = this;
    if (obj.outdatedCopies().some((name) => statOf(`${obj.name}/${name}`))) {
      obj.sweep(new Set());
      throw new Stop("a generated file changed during the build, so its result cannot be trusted. Run make again");
    }
    const failed = targetsWhere(records, (record) => record.failed);
    passes.drop(failed);
    // coreboot removes coreboot.pre whenever it reads its makefiles. That does not outdate what was made from it.
    for (const [target, record] of settled ? records : [])
      if (!isCompiled(record) && !statOf(target)) records.set(target, { ...record, signature: MISSING });
    saveState(this.stateFile, {
      setup,
      configHeader: obj.copyOf("config.h"),
      configuration: obj.configuration,
      reading,
      // Any recipe but a compiler's may have left more than its target behind.
      settled: settled && failed.every((target) => obj.holds(target) && target.endsWith(".o")),
      records,
    });
    remove(this.runningMark);
  }

  private whyCommandsMayDiffer(versions: Versions): string | undefined {
    const { last } = this;
    if (!last) return "nothing has been built with these compilers and variables";
    if (!last.settled || !last.reading) return "the last make did not build everything";
    if (last.configuration !== this.obj.configuration) return "an option has changed";
    const edited = last.reading.makefiles.find((makefile) => !versions.holds(makefile));
    return edited && `${edited.name} has changed`;
  }

  /** If more may have changed than what is compiled and what is made from that, it removes nothing and says why. */
  private removeAfterEdits(passes: Passes): string | undefined {
    const { records } = this;
    const versions = new Versions(records);
    const doubt = this.whyCommandsMayDiffer(versions);
    if (doubt !== undefined) return doubt;
    const stale = withDependents(records, outdatedTargets(records, versions));
    const needed = stale.size > 0 ? neededToCompile(records) : stale;
    const isByProduct = (file: string): boolean => this.obj.holds(file) && !this.obj.isCopy(file) && !records.has(file);
    const isPlain = (target: string): boolean => {
      const record = records.get(target);
      if (!record || !this.obj.holds(target) || needed.has(target)) return false;
      // A damaged file may be one that another's recipe writes.
      const isDamaged = (input: Input): boolean => isByProduct(input.name) && !versions.holds(input);
      if (record.inputs.some(isDamaged)) return false;
      return isCompiled(record) || (versions.isIntact(target) && !ranMake(record));
    };
    const other = [...stale].find((target) => !isPlain(target));
    if (other !== undefined) return `${other} is out of date`;
    passes.notePayloads(versions);
    passes.drop(stale);
    this.spareWaitingObjects(versions);
    return undefined;
  }

  /**
   * Up to coreboot 24.08 every object depends on static.c, so that its headers are made first. By the dates, any edit
   * to a device tree would then compile them all.
   */
  private spareWaitingObjects(versions: Versions): void {
    const { obj, records } = this;
    const waits = ({ needs, source }: TargetRecord): boolean =>
      source !== obj.staticFile && needs.includes(obj.staticFile);
    const dateOf = (file: string): number => versions.stat(file)?.mtimeMs ?? Infinity;
    const regeneratedAt = dateOf(`${obj.build.path}/${STAMP_FILE}`);
    if (!targetsWhere(records, waits).some((target) => dateOf(target) <= regeneratedAt)) return;
    // Otherwise our sconfig would run and touch it.
    obj.redate([obj.staticFile]);
    this.dateAsCurrent();
  }

  /** Returns an exit status if make was interrupted, or cannot read the tree's makefiles. */
  private async removeAfterAnyChange(passes: Passes, goals: readonly string[]): Promise<number | undefined> {
    const { obj, records, last } = this;
    const candidates = this.keepOnlyCandidates(passes);
    if (candidates.size === 0) return undefined;

    const [isSameRecipe] = await Promise.all([passes.dryRun(goals), passes.makeHeaders()]);
    if (!isSameRecipe || this.make.interruption) {
      // A typing error in a makefile should not cost every object. The real make shows it, or else stops unseen.
      const status = await passes.makeGoals(goals, () => false);
      if (status !== undefined) return status;
    }
    const differing = targetsWhere(candidates, (record, target) => !isSameRecipe?.(record, target));
    passes.drop(differing);
    // The headers may have come from a tool that has just gone.
    if (differing.some((target) => obj.isHostTool(target))) {
      passes.drop(targetsWhere(records, (_, target) => !candidates.has(target)));
      obj.sweep(placesOf(records));
      await passes.makeHeaders();
    }
    passes.drop([
      ...outdatedTargets(records, new Versions(records)),
      ...targetsNaming(records, changedOptions(last?.configHeader ?? "", obj.copyOf("config.h"))),
    ]);
    this.dateAsCurrent();
    return undefined;
  }

  /** Removes all but what may stay if its command is the same, and returns the records of that. */
  private keepOnlyCandidates(passes: Passes): Records {
    const { obj, records, last } = this;
    const versions = new Versions(records);
    passes.notePayloads(versions);
    for (const makefile of last?.reading?.makefiles ?? [])
      if (!versions.holds(makefile)) obj.removeProduct(makefile.name, false);

    const outsideCount = passes.outsideTargets.length;
    const hasSameOptions = last?.configuration === obj.configuration;
    const mayStay = (record: TargetRecord, target: string): boolean =>
      isCompiled(record) || obj.isHostTool(target) || (hasSameOptions && ranMake(record));
    passes.drop([
      ...targetsWhere(records, (record, target) => !mayStay(record, target)),
      // A generated header is judged once it has been made again.
      ...outdatedTargets(records, versions, (input, reader) => !(isCompiled(reader) && input.kind === "content")),
    ]);
    const hasSamePayloads = hasSameOptions && outsideCount > 0 && passes.outsideTargets.length === outsideCount;
    if (!hasSamePayloads) obj.renewConfiguration();
    obj.sweep(placesOf(records));
    return new Map(records);
  }

  private dateAsCurrent(): void {
    const kept = [...this.records].filter(([target]) => this.obj.holds(target) && statOf(target));
    const filesOf = (library: string): string[] => [...filesUnder(library, `${library}/`)];
    this.obj.redate(kept.flatMap(([target, { library }]) => (library ? filesOf(library) : [target])));
    for (const [target, record] of kept)
      this.records.set(target, { ...record, signature: signatureOf(statOf(target)) });
  }
}
