import { traitsOf } from "../../diagnostics/codes.ts";
import {
  attempt,
  type Diagnostic,
  diagnose,
  diagnoseErrors,
  failure,
  hasErrors,
  type Problem,
  pathFailure,
  type Result,
  success,
} from "../../diagnostics/diagnostic.ts";
import { diagnoseWarnings } from "../../diagnostics/filter.ts";
import { type Board, boardsOf } from "../../languages/kconfig/registry/boards.ts";
import { type Registry, readRegistry } from "../../languages/kconfig/registry/registry.ts";
import { adopt } from "../../languages/kconfig/settings/adopt.ts";
import { unchosenBoard } from "../../languages/kconfig/settings/chosen-board.ts";
import { overridesOf } from "../../languages/kconfig/settings/ignored-settings.ts";
import type { Setting } from "../../languages/kconfig/settings/setting.ts";
import { createSolver, type Solver } from "../../languages/kconfig/solve/solver.ts";
import type { Values } from "../../languages/kconfig/solve/values.ts";
import { Memo } from "../../lint/rule.ts";
import type { Choices } from "../../model/configuration.ts";
import { getOrSet, lazy } from "../../source/maps.ts";
import type { Sources } from "../../source/sources.ts";
import type { Adoption, Catalogue, Outcome, Tree } from "../tree.ts";
import { type AllTargets, type BoardConfiguration, type BoardImage, boardImage } from "./board.ts";
import { foreignProducts } from "./build-directory.ts";
import { boardsUsing, catalogueOf } from "./catalogue.ts";
import { DeviceTrees, deviceTreeFilesIn, originOfOption } from "./device-trees.ts";
import { type Release, releaseOf } from "./releases.ts";
import { argumentOf, type BoardTarget, DEFAULT_OUT, locateTarget, readTargetSettings, targetsOf } from "./targets.ts";

function refuse(diagnostics: readonly Diagnostic[]): Outcome<never> {
  return { configuration: undefined, diagnostics, messages: [] };
}

const STILL_READ = "lint, explain, diff and the like work on this one as far as it parses";

/** For those who only look at a tree that cannot be built. */
const asCaveat = (refusal: Diagnostic): Diagnostic => ({
  ...refusal,
  severity: "note",
  help: "it cannot be built, and its own tools may make something else of it than is shown here",
});

/** A tree of boards. Its Kconfig files are read once, and each target's options then name its device trees. */
export class BoardTree implements Tree<BoardConfiguration>, AllTargets {
  readonly refusals: readonly Diagnostic[];
  readonly caveat: Diagnostic | undefined;
  readonly memo: Memo;
  private readonly sources: Sources;
  private readonly kconfigSources: Sources;
  private readonly top: string;
  private readonly choices: Choices;
  private readonly release: Release;
  readonly registry: Registry;
  private readonly solver: Solver;
  readonly deviceTrees: DeviceTrees;
  private readonly kconfig: BoardConfiguration["kconfig"];
  private readonly kconfigPaths: readonly string[];
  private readonly signPaths: readonly string[];
  private readonly sharedDiagnostics: readonly Diagnostic[];
  private readonly filesOfTargets = new WeakMap<BoardTarget, readonly string[]>();
  private boards: readonly Board[] | undefined;
  private all: readonly BoardTarget[] | undefined;

  /** Kconfig and the release are read through `kconfigSources`. If those are `earlier`'s, neither is worked out again. */
  constructor(sources: Sources, top: string, choices: Choices, earlier?: BoardTree, kconfigSources = sources) {
    this.sources = sources;
    this.top = top;
    this.choices = choices;
    this.kconfigSources = kconfigSources;
    const same = earlier?.kconfigSources === kconfigSources ? earlier : undefined;
    this.release = same?.release ?? releaseOf(kconfigSources, top);
    const { traits, inputs, tooOld } = this.release;
    this.registry = same?.registry ?? readRegistry(kconfigSources, top, traits, earlier?.registry);
    this.solver = same?.solver ?? createSolver(this.registry);
    this.boards = same?.boards;
    this.memo = same?.memo ?? new Memo();
    this.deviceTrees = new DeviceTrees(sources, top, traits, earlier?.deviceTrees);
    const { files, sourcings, errors, warnings } = this.registry;
    this.kconfigPaths = [...files.keys()];
    this.signPaths = inputs.map(({ path }) => path);
    this.kconfig = {
      files: [...Array.from(files.values(), ({ file }) => file), ...inputs],
      patterns: [...sourcings.map(({ pattern }) => pattern), ...this.signPaths],
    };
    this.caveat = tooOld && asCaveat(tooOld);
    const faults = [...this.release.errors, ...diagnoseErrors(errors)];
    this.sharedDiagnostics = [...(this.caveat ? [this.caveat] : []), ...faults, ...diagnoseWarnings(warnings)];
    this.refusals = tooOld ? [{ ...tooOld, help: `${tooOld.help}; ${STILL_READ}` }] : faults;
  }

  targets(): Result<readonly BoardTarget[]> {
    const message = "there is no BOARD_ symbol in src/mainboard/*/*/Kconfig.name, and no configs/config.* file";
    return this.list().length > 0 ? success(this.list()) : pathFailure("no-such-target", this.top, message);
  }

  locate(given: string): Result<BoardTarget> {
    return locateTarget(this.sources, this.top, given, () => this.list());
  }

  targetsUsing(given: string): Result<readonly BoardTarget[]> | undefined {
    return boardsUsing(this.sources, this.top, given, this);
  }

  valuesOf(target: BoardTarget, more: readonly Setting[] = []): Values | undefined {
    const given = readTargetSettings(this.sources, this.registry, target, this.choices).value;
    if (!given) return undefined;
    return this.solver.solve([...given.settings, ...more], { buildDirectory: `${this.top}/${DEFAULT_OUT}` }).values;
  }

  needsOf(target: BoardTarget): { files: string[]; probes: string[] } {
    const files = this.deviceTreeFilesOf(target);
    const probes = files.flatMap((file) => this.deviceTrees.probesOf(file));
    return { files: [target.file, ...(this.choices.fragments ?? []), ...files], probes };
  }

  /** It solves the target's options, but reads no device tree. None if the options name none. */
  deviceTreeFilesOf(target: BoardTarget): readonly string[] {
    return getOrSet(this.filesOfTargets, target, () => deviceTreeFilesIn(this.valuesOf(target)));
  }

  configure(target: BoardTarget, out: string | undefined): Outcome<BoardConfiguration> {
    const { sources, top, choices, release } = this;
    const read = readTargetSettings(sources, this.registry, target, choices);
    if (!read.ok) return refuse(read.errors);
    const given = read.value;
    const buildDirectory = sources.files.realPath(out ?? `${top}/${DEFAULT_OUT}/${target.directory}`);
    const solution = this.solver.solve(given.settings, { buildDirectory });
    const ofReading = [...this.sharedDiagnostics, ...given.errors];
    const unchosen = hasErrors(ofReading) ? undefined : unchosenBoard(solution);
    // All else would be about the board that took its place.
    if (unchosen) return refuse([...ofReading, diagnose(unchosen)]);
    const diagnostics = [...ofReading, ...diagnoseErrors(solution.errors)];
    const board = attempt(() => this.deviceTrees.merge(solution.values));
    if (!board.ok) return refuse([...diagnostics, ...board.errors]);
    const { mainboard, merged } = board.value;
    const deviceTreeFiles = merged.files.map(({ parsed }) => parsed.file.path);
    this.filesOfTargets.set(target, deviceTreeFiles);
    const settingsPaths = given.files.map(({ path }) => path);
    const inputLists = [settingsPaths, this.kconfigPaths, deviceTreeFiles];
    const inputs = lazy(() => settingsPaths.concat(this.kconfigPaths, this.signPaths, deviceTreeFiles));
    const configuration: BoardConfiguration = {
      file: target.file,
      tree: top,
      edition: "2024",
      release,
      mainboard,
      buildDirectory,
      images: [boardImage(solution, merged, mainboard, originOfOption(solution.values, "CONFIG_MAINBOARD_DIR"))],
      roms: [],
      // It has every Kconfig file, so its length grows with the number of boards.
      get inputs() {
        return inputs();
      },
      inputLists,
      choices,
      probes: new Map([...release.probes, ...merged.probes]),
      sources,
      targetText: given.file,
      complete: merged.complete && this.registry.errors.length === 0,
      settingsFiles: given.files,
      hasSyntaxErrors: hasErrors(ofReading),
      argument: argumentOf(target),
      deviceTreeFiles,
      kconfig: this.kconfig,
      allTargets: this,
    };
    const all = [...diagnostics, ...diagnoseErrors(merged.errors), ...diagnoseWarnings(merged.warnings)];
    const isWhole = all.every(({ severity, code }) => severity !== "error" || traitsOf(code).hidesNothing);
    const showable = isWhole ? "whole" : "partial";
    return { configuration, diagnostics: all, showable, messages: overridesOf(solution) };
  }

  adopt(target: BoardTarget, savedAt?: { revision: string; tree: Tree }): Result<Adoption> {
    const given = readTargetSettings(this.sources, this.registry, target, this.choices);
    if (!given.ok) return given;
    const { file, settings } = given.value;
    const errors = [...this.refusals, ...given.value.errors];
    if (errors.length > 0 || !file) return { ok: false, errors };
    const products = (values: Values): Problem[] => foreignProducts(this.sources, values.registry.tree, values);
    if (!savedAt) return adopt(products, this.registry, { file, settings });
    const { revision, tree } = savedAt;
    if (!(tree instanceof BoardTree))
      return pathFailure("not-a-tree", this.top, `at ${revision}, this tree has no Kconfig`);
    const [fault] = diagnoseErrors(tree.registry.errors);
    const help = "name a later revision, or leave out --saved-at";
    if (fault)
      return failure({ ...fault, message: `the Kconfig files of ${revision} cannot be read: ${fault.message}`, help });
    const adopted = adopt(products, this.registry, { file, settings }, { revision, registry: tree.registry });
    if (!adopted.ok || !tree.caveat) return adopted;
    const caveat = {
      ...tree.caveat,
      message: `at ${revision}, ${tree.caveat.message}`,
      help: "check the result against your old ROM's settings",
    };
    return success({ ...adopted.value, warnings: [caveat, ...adopted.value.warnings] });
  }

  catalogue(): Catalogue<BoardTarget, BoardImage> {
    return catalogueOf(this, this.registry);
  }

  list(): readonly BoardTarget[] {
    this.boards ??= boardsOf(this.registry);
    this.all ??= targetsOf(this.sources, this.top, this.boards);
    return this.all;
  }
}
