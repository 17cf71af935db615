// The calls of the tree's make that one build needs, and the records that they leave.
import { subMakeDirectory } from "./commands.ts";
import { remove } from "./files.ts";
import { Journal, type JournalSettings, READ_MARK } from "./journal.ts";
import { isPayload } from "./layout.ts";
import type { ObjDirectory } from "./obj-directory.ts";
import { MakeVariables, variablesNamedIn } from "./reading.ts";
import { Recorder } from "./recorder.ts";
import type { MakefileReading, Records, TargetRecord } from "./records.ts";
import { isCompiled, neededToCompile, ranMake, targetsWhere, withDependents } from "./staleness.ts";
import type { TreeMake } from "./tree-make.ts";
import type { Versions } from "./versions.ts";

/** The make that builds updates the submodules, if anything does. */
const BEFOREHAND = { UPDATED_SUBMODULES: "1" };
const QUIETLY = ["--keep-going", "--no-print-directory"];

/** With one of these, the tree's make does not read the firmware's makefiles. */
const NO_FIRMWARE = /-tests?$|coverage-report$|config$/;

/** Whether a clean build would run this record's recipe for the target. */
type IsSameRecipe = (record: TargetRecord, target: string) => boolean;

export class Passes {
  /** Targets outside `$(obj)` that must be made again. They may be the user's, so they are not removed. */
  private readonly outdated = new Set<string>();
  hasCompiled = false;
  private readonly obj: ObjDirectory;
  private readonly make: TreeMake;
  private readonly records: Records;
  private readonly startedAt: number;
  private readonly variablesSeen: MakeVariables[] = [];
  /** For each payload that is as this directory left it, the command that built it. */
  private readonly payloadCommands = new Map<string, string>();

  constructor(obj: ObjDirectory, make: TreeMake, records: Records, startedAt: number) {
    this.obj = obj;
    this.make = make;
    this.records = records;
    this.startedAt = startedAt;
  }

  get outsideTargets(): string[] {
    return targetsWhere(this.records, (_, target) => !this.obj.holds(target));
  }

  /** Has these targets made again, with all that was made from them. */
  drop(targets: Iterable<string>): void {
    for (const target of withDependents(this.records, targets)) {
      const record = this.records.get(target);
      this.records.delete(target);
      if (this.obj.holds(target))
        this.obj.removeProduct(record?.library ?? target, record !== undefined && ranMake(record));
      // Any other target may be one to make only once, such as a key. It follows the dates, as in a clean build.
      else if (isPayload(target) || (record && (isCompiled(record) || ranMake(record)))) this.outdated.add(target);
    }
  }

  /** Call it before records are dropped. */
  notePayloads(versions: Versions): void {
    for (const { commands, inputs } of [...this.records.values()].filter(ranMake)) {
      for (const command of commands) {
        const directory = subMakeDirectory(command);
        const payload = /^payloads\/external\/([^/]+)$/.exec(directory ?? "")?.[1];
        const isAsLeft = inputs.some((input) => input.name === directory && versions.holds(input));
        if (payload && isAsLeft) this.payloadCommands.set(payload, command);
      }
    }
  }

  /** The commands of a clean build, from `make -n` where nothing has been built. Undefined if that fails. */
  async dryRun(goals: readonly string[]): Promise<IsSameRecipe | undefined> {
    const { obj } = this;
    const scratch = obj.scratch(`${obj.state}/dry-run`);
    const journal = new Journal(`${obj.state}/dry-run-journal`, { "dry-run": "yes", outdated: this.outsideTargets });
    const allGoals = [...goals.filter((goal) => !NO_FIRMWARE.test(goal)), "all"];
    const args = [...obj.makeArguments(journal.makefile, scratch), "-n", ...QUIETLY, ...allGoals];
    await this.make.run({ args, env: BEFOREHAND, log: `${journal.directory}/log` });
    const log = journal.read("log");
    if (!log?.includes(READ_MARK)) return undefined;
    const recipes = journal.recipes(log);
    return ({ commands, environment }, target) => {
      const recipe = recipes.get(obj.holds(target) ? scratch + target.slice(obj.name.length) : target);
      const wanted = recipe && [recipe.environment, ...recipe.lines.map(({ command }) => command)].join("\0");
      // What the shell would put in for a variable is not known.
      const hasVariable = commands.some((command) => /\$[{\w]/.test(command));
      // Under -j, it is chance whether cbfstool's fmd.o inherits such a flag from the object that needs it.
      const essence = (text: string): string => (obj.isHostTool(target) ? text.replace(/ -Wno-\S+/g, "") : text);
      const ran = [environment, ...commands].join("\0");
      return !hasVariable && wanted !== undefined && essence(wanted.replaceAll(scratch, obj.name)) === essence(ran);
    };
  }

  /** Makes what the compiled targets need. A failure is no error yet, since the new configuration may not need it. */
  async makeHeaders(): Promise<void> {
    const headers = [...neededToCompile(this.records)].join(" ");
    if (headers === "") return;
    const journal = this.journal({}, `.PHONY: newconfig.headers\nnewconfig.headers: ${headers}\n${headers}:\n`);
    const args = [...this.obj.makeArguments(journal.makefile), ...QUIETLY, "newconfig.headers"];
    const status = await this.make.run({ args, env: BEFOREHAND, log: `${journal.directory}/log` });
    if (status === 0) process.stdout.write(journal.read("log")?.split(READ_MARK).at(-1) ?? "");
    this.record(journal, status);
  }

  /** Returns make's exit status. If `mayGoOn` says no once the makefiles are read, nothing is made, and it is undefined. */
  async makeGoals(
    goals: readonly string[],
    mayGoOn: (variables: MakeVariables) => boolean,
  ): Promise<number | undefined> {
    const journal = this.journal({ channel: String(this.make.channel) });
    let isAllowed = true;
    const status = await this.make.run({
      args: [...this.obj.makeArguments(journal.makefile), ...goals],
      mayGoOn: () => {
        const variables = new MakeVariables(journal);
        this.variablesSeen.push(variables);
        isAllowed = mayGoOn(variables);
        return isAllowed;
      },
    });
    if (!isAllowed) return undefined;
    this.record(journal, status);
    return status;
  }

  /** What the makefiles came to in this build. Undefined if make did not get so far. */
  reading(): MakefileReading | undefined {
    const last = this.variablesSeen.at(-1);
    if (!last) return undefined;
    const recorder = new Recorder(this.obj, this.records, this.startedAt);
    const isSources = (directory: string): boolean => !this.obj.holds(`${directory}/`) && !isPayload(directory);
    const names = variablesNamedIn(last.makefiles);
    const makefiles = last.makefiles.map((file) => recorder.input(this.obj.isCopy(file) ? "content" : "file", file));
    for (const directory of last.wildcardDirectories().filter(isSources))
      makefiles.push(recorder.input("names", directory));
    const hashes = this.variablesSeen.map((variables) => variables.hash(names));
    return { makefiles, names, hashes, sharesPayloads: last.sharesPayloads };
  }

  private journal(settings: JournalSettings, rules?: string): Journal {
    const all = { ...settings, current: this.outsideTargets, outdated: [...this.outdated] };
    const journal = new Journal(`${this.obj.state}/journal`, all, rules);
    for (const [payload, command] of this.payloadCommands) journal.write(`payload-${payload}`, command);
    return journal;
  }

  private record(journal: Journal, status: number): void {
    const recipes = journal.recipes();
    const ignoresErrors = /^\w*i/.test(process.env.MAKEFLAGS ?? "");
    new Recorder(this.obj, this.records, this.startedAt).record(recipes, status === 0 && !ignoresErrors);
    this.hasCompiled ||= [...recipes.keys()].some((target) => this.records.get(target)?.source !== undefined);
    remove(journal.directory);
  }
}
