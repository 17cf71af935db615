// One build. The tree's make does all the making, and goes by dates. We see to it that the dates tell the truth:
// whatever a clean build might make differently is removed first, and what stays is dated as current.
//
// After an edit to a source, that is what read the source and what was made from it. After any other change, only
// compiled files and the host tools may stay. The generated headers are then made afresh, while a dry run tells the
// commands of a clean build, and a file stays if its command, its inputs and the options that those name are the same.
import fs from "node:fs";
import { subMakeDirectory } from "./commands.ts";
import { clockIn, remove, signatureOf, statOf } from "./files.ts";
import { Journal, type JournalSettings, type Recipe } from "./journal.ts";
import { STATE_DIRECTORY, Stop } from "./layout.ts";
import type { ObjDirectory } from "./obj-directory.ts";
import { changedOptions } from "./option-names.ts";
import { MakeVariables, variablesNamedIn } from "./reading.ts";
import { Recorder } from "./recorder.ts";
import { type BuildState, loadState, type Reading, type Records, saveState } from "./records.ts";
import { setupOf } from "./setup.ts";
import {
  isCompiled,
  neededToCompile,
  outdatedTargets,
  ranMake,
  targetsNaming,
  targetsWhere,
  withDependents,
} from "./staleness.ts";
import type { TreeMake } from "./tree-make.ts";
import type { Turn } from "./turns.ts";
import { Versions } from "./versions.ts";

/** The make that builds updates the submodules, if anything does. */
const BEFOREHAND = { UPDATED_SUBMODULES: "1" };

export class Build {
  readonly records: Records;
  private readonly obj: ObjDirectory;
  private readonly make: TreeMake;
  private readonly payloadTurn: Turn;
  private readonly directory: string;
  private readonly setup: string;
  /** Undefined if nothing of the last build can be used. */
  private readonly last: BuildState | undefined;
  private reading: Reading | undefined;
  private readonly variablesSeen: MakeVariables[] = [];
  private startedAt = 0;
  /** Targets outside `$(obj)` that must be made again. They may be the user's, so they are not removed. */
  private readonly outdated = new Set<string>();
  /** For each payload that is as this directory left it, the command that built it. */
  private readonly payloadCommands = new Map<string, string>();

  constructor(obj: ObjDirectory, make: TreeMake, payloadTurn: Turn) {
    this.obj = obj;
    this.make = make;
    this.payloadTurn = payloadTurn;
    this.directory = `${obj.build.path}/${STATE_DIRECTORY}`;
    this.setup = setupOf(obj.build);
    const state = loadState(`${this.directory}/records.json`);
    this.last = state?.setup === this.setup ? state : undefined;
    this.records = this.last?.records ?? new Map();
    this.reading = this.last?.reading;
  }

  /** It is there while a build runs, and so after one that was killed. */
  private get runningMark(): string {
    return `${this.directory}/running`;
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
  async run(goals: readonly string[], borrowed: readonly string[]): Promise<number> {
    const wasKilled = this.begin();
    for (const name of borrowed) this.obj.borrow(name);
    if (this.reading?.sharesPayloads) this.payloadTurn.take();

    const doubt = wasKilled ? "the last build was killed" : this.removeAfterEdits();
    let status = doubt === undefined ? await this.runMake(goals, this.reading) : undefined;
    const isThorough = status === undefined;
    if (isThorough && process.env.V === "1")
      console.log(`newconfig: checking all commands, since ${doubt ?? "the goals or a variable of the tree differ"}`);
    if (isThorough) await this.removeAfterAnyChange(goals);
    status ??= (await this.runMake(goals, undefined)) ?? 2;
    this.end(status, !this.make.interruption && (status === 0 || !isThorough));
    return status;
  }

  /** Returns whether the last build was killed. Any file that it wrote may be cut short. */
  private begin(): boolean {
    const killedAt = statOf(this.runningMark)?.mtimeMs;
    if (!this.last) {
      remove(`${this.directory}/records.json`);
      remove(this.obj.name);
    } else if (killedAt !== undefined) this.obj.removeChangedSince(killedAt);
    fs.mkdirSync(this.directory, { recursive: true });
    fs.writeFileSync(this.runningMark, "");
    this.startedAt = clockIn(this.directory);
    this.obj.install();
    return killedAt !== undefined;
  }

  private end(status: number, settled: boolean): void {
    const { obj, records, setup, reading } = this;
    if (obj.outdatedCopies().length > 0 && status === 0) {
      obj.sweep(new Set());
      throw new Stop("a generated file changed during the build, so its result cannot be trusted. Run make again");
    }
    const failed = targetsWhere(records, (record) => record.failed);
    const isOutsideInDoubt = failed.some((target) => !obj.holds(target));
    this.drop(failed);
    if (status !== 0) obj.forgetMakefilesSince(this.startedAt);
    const state = { setup, configHeader: obj.copyOf("config.h"), configuration: obj.configuration, reading, records };
    saveState(`${this.directory}/records.json`, { ...state, settled: settled && !isOutsideInDoubt });
    remove(this.runningMark);
  }

  private whyCommandsMayDiffer(versions: Versions): string | undefined {
    const { last } = this;
    if (!last) return "nothing has been built with these compilers and variables";
    if (!last.settled || !last.reading) return "the last build did not finish";
    if (last.configuration !== this.obj.configuration) return "an option has changed";
    const edited = last.reading.makefiles.find((makefile) => !versions.holds(makefile));
    return edited && `${edited.name} has changed`;
  }

  private drop(targets: Iterable<string>): void {
    for (const target of withDependents(this.records, targets)) {
      const record = this.records.get(target);
      this.records.delete(target);
      if (this.obj.holds(target)) this.obj.removeProduct(target, record !== undefined && ranMake(record));
      else this.outdated.add(target);
    }
  }

  /** If more may have changed than what is compiled and what is made from that, it removes nothing and says why. */
  private removeAfterEdits(): string | undefined {
    const { records } = this;
    const versions = new Versions(records);
    this.notePayloads(versions);
    const doubt = this.whyCommandsMayDiffer(versions);
    if (doubt !== undefined) return doubt;
    const stale = withDependents(records, outdatedTargets(records, versions));
    const needed = stale.size > 0 ? neededToCompile(records) : stale;
    const isPlain = (target: string): boolean => {
      const record = records.get(target);
      if (!record || !this.obj.holds(target) || needed.has(target)) return false;
      // A damaged file may be one that another's recipe writes.
      return isCompiled(record) || (versions.isIntact(target) && !ranMake(record));
    };
    const other = [...stale].find((target) => !isPlain(target));
    if (other === undefined) this.drop(stale);
    return other && `${other} is out of date`;
  }

  private notePayloads(versions: Versions): void {
    for (const { commands, inputs } of this.records.values()) {
      for (const command of inputs.some(({ kind }) => kind === "directory") ? commands : []) {
        const directory = subMakeDirectory(command);
        const payload = /^payloads\/external\/([^/]+)$/.exec(directory ?? "")?.[1];
        const isAsLeft = inputs.some((input) => input.name === directory && versions.holds(input));
        if (payload && isAsLeft) this.payloadCommands.set(payload, command);
      }
    }
  }

  private async removeAfterAnyChange(goals: readonly string[]): Promise<void> {
    const { obj, records, last } = this;
    this.payloadTurn.take();
    const versions = new Versions(records);
    this.notePayloads(versions);
    for (const makefile of this.reading?.makefiles ?? [])
      if (!versions.holds(makefile)) obj.removeProduct(makefile.name, false);

    const hasSameOptions = last?.configuration === obj.configuration;
    const outside = targetsWhere(records, (_, target) => !obj.holds(target));
    const mayStay = new Set(
      targetsWhere(
        records,
        (record, target) => isCompiled(record) || obj.isHostTool(target) || (hasSameOptions && ranMake(record)),
      ),
    );
    this.drop([
      ...targetsWhere(records, (_, target) => !mayStay.has(target)),
      // A generated header is judged once it has been made again.
      ...outdatedTargets(records, versions, (input, reader) => !(isCompiled(reader) && input.kind === "content")),
    ]);
    const hasSamePayloads = hasSameOptions && outside.length > 0 && this.outdated.size === 0;
    if (!hasSamePayloads) obj.renewConfiguration();
    obj.sweep(new Set(records.keys()));
    if (records.size === 0) return;

    const candidates = [...records];
    const [commands] = await Promise.all([this.commandsOfCleanBuild(goals), this.makeHeaders()]);
    const differing = candidates
      .filter(([target, record]) => commands(target) !== record.commands.join("\n"))
      .map(([target]) => target);
    this.drop([...differing, ...outdatedTargets(records, new Versions(records), (_, reader) => !isCompiled(reader))]);
    // The headers may have come from a tool that has just gone.
    if (differing.some((target) => obj.isHostTool(target))) {
      this.drop(targetsWhere(records, (_, target) => !mayStay.has(target)));
      obj.sweep(new Set(records.keys()));
      await this.makeHeaders();
    }
    this.drop([
      ...outdatedTargets(records, new Versions(records)),
      ...targetsNaming(records, changedOptions(last?.configHeader ?? "", obj.copyOf("config.h"))),
    ]);
    this.dateAsCurrent();
  }

  /** The recipe of each target, from a dry run in a directory where nothing has been built. */
  private async commandsOfCleanBuild(goals: readonly string[]): Promise<(target: string) => string | undefined> {
    const { obj } = this;
    const scratch = obj.scratch(`${this.directory}/dry-run`);
    const journal = new Journal(`${this.directory}/dry-run-journal`, {
      "dry-run": "yes",
      outdated: targetsWhere(this.records, (_, target) => !obj.holds(target)),
    });
    // A target may take variables from the one that needs it, so these are the real goals.
    const args = [...obj.makeArguments(journal.makefile, scratch), "-n", "-k", "--no-print-directory", ...goals, "all"];
    await this.make.run({ args, env: BEFOREHAND, log: `${journal.directory}/log` });
    const recipes = journal.recipes(journal.read("log"));
    return (target) =>
      recipes
        .get(obj.holds(target) ? scratch + target.slice(obj.name.length) : target)
        ?.lines.map(({ command }) => command.replaceAll(scratch, obj.name))
        .join("\n");
  }

  /** A header that cannot be made is no error yet, since the new configuration may not need it. */
  private async makeHeaders(): Promise<void> {
    const headers = [...neededToCompile(this.records)].join(" ");
    if (headers === "") return;
    const journal = this.journal({}, `.PHONY: newconfig.headers\nnewconfig.headers: ${headers}\n${headers}:\n`);
    const args = [...this.obj.makeArguments(journal.makefile), "-k", "--no-print-directory", "newconfig.headers"];
    const status = await this.make.run({ args, env: BEFOREHAND, log: `${journal.directory}/log` });
    if (status === 0) process.stdout.write(journal.read("log")?.split("newconfig.read\n").at(-1) ?? "");
    this.record(journal.recipes(), status);
  }

  private dateAsCurrent(): void {
    const kept = [...this.records].filter(([target]) => this.obj.holds(target) && statOf(target));
    this.obj.redate(kept.map(([target]) => target));
    for (const [target, record] of kept)
      this.records.set(target, { ...record, signature: signatureOf(statOf(target)) });
  }

  private journal(settings: JournalSettings, rules?: string): Journal {
    const current = targetsWhere(this.records, (_, target) => !this.obj.holds(target));
    const all = { ...settings, current, outdated: [...this.outdated] };
    const journal = new Journal(`${this.directory}/journal`, all, rules);
    for (const [payload, command] of this.payloadCommands) journal.write(`payload-${payload}`, command);
    return journal;
  }

  private record(recipes: ReadonlyMap<string, Recipe>, status: number): void {
    const ignoresErrors = /^\w*i/.test(process.env.MAKEFLAGS ?? "");
    new Recorder(this.obj, this.records, this.startedAt).record(recipes, status === 0 && !ignoresErrors);
  }

  /** Returns undefined, with nothing made, if the makefiles do not come to what is `expected`. */
  private async runMake(goals: readonly string[], expected: Reading | undefined): Promise<number | undefined> {
    const journal = this.journal({ channel: String(this.make.channel) });
    let variables: MakeVariables | undefined;
    let isAsExpected = true;
    const mayGoOn = (): boolean => {
      variables = new MakeVariables(journal);
      isAsExpected = !expected || expected.hashes.includes(variables.hash(expected.names));
      if (isAsExpected && !variables.sharesPayloads) this.payloadTurn.leave();
      return isAsExpected;
    };
    const status = await this.make.run({ args: [...this.obj.makeArguments(journal.makefile), ...goals], mayGoOn });
    if (variables) this.variablesSeen.push(variables);
    if (!isAsExpected) return undefined;
    if (!expected) this.reading = variables && this.readingOf(variables);
    this.record(journal.recipes(), status);
    remove(journal.directory);
    return status;
  }

  private readingOf(variables: MakeVariables): Reading {
    const recorder = new Recorder(this.obj, this.records, this.startedAt);
    const { makefiles, sharesPayloads } = variables;
    const names = variablesNamedIn(makefiles);
    const inputs = makefiles.map((file) => recorder.input(this.obj.isCopy(file) ? "content" : "file", file));
    return { makefiles: inputs, names, hashes: this.variablesSeen.map((seen) => seen.hash(names)), sharesPayloads };
  }
}
