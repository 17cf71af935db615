import type { Choices } from "../../model/configuration.ts";
import { type Diagnostic, diagnose, Fault, type Problem, pathError } from "../../source/diagnostic.ts";
import type { Sources } from "../../source/sources.ts";
import type { MergedTree } from "../devicetree/merge/merged-tree.ts";
import { RETIRED_STATEMENT } from "../devicetree/syntax/check-file.ts";
import { boardsOf } from "../kconfig/registry/boards.ts";
import { type Registry, readRegistry } from "../kconfig/registry/registry.ts";
import { createSolver, type Solver } from "../kconfig/solve/solver.ts";
import type { Values } from "../kconfig/solve/values.ts";
import type { Outcome, Tree } from "../language.ts";
import { type BoardConfiguration, boardImage } from "./board.ts";
import { DeviceTrees } from "./device-trees.ts";
import { deviceTreesOf, mainboardOf, originOfOption } from "./file-names.ts";
import { readTargetSettings } from "./target-settings.ts";
import { type BoardTarget, locateTarget, targetsOf } from "./targets.ts";
import { type Age, ageOf } from "./tree-age.ts";

const asErrors = (problems: readonly Problem[]): Diagnostic[] => problems.map((problem) => diagnose(problem));
const asWarnings = (problems: readonly Problem[]): Diagnostic[] => problems.map((one) => diagnose(one, "warning"));

/** A tree of today. Its Kconfig files are read once, and each target's options then name its device trees. */
export class BoardTree implements Tree<BoardConfiguration> {
  readonly refusals: readonly Diagnostic[];
  private readonly sources: Sources;
  private readonly top: string;
  private readonly choices: Choices;
  private readonly age: Age;
  private readonly registry: Registry;
  private readonly solver: Solver;
  private readonly deviceTrees: DeviceTrees;
  private readonly kconfig: BoardConfiguration["kconfig"];
  private readonly sharedInputs: readonly string[];
  private readonly sharedDiagnostics: readonly Diagnostic[];
  private all: readonly BoardTarget[] | undefined;

  constructor(sources: Sources, top: string, choices: Choices) {
    this.sources = sources;
    this.top = top;
    this.choices = choices;
    this.age = ageOf(sources, top);
    this.registry = readRegistry(sources, top);
    this.solver = createSolver(this.registry);
    this.deviceTrees = new DeviceTrees(sources, top);
    const { files, sourcings, errors, warnings } = this.registry;
    this.kconfig = {
      files: [...Array.from(files.values(), ({ file }) => file), ...this.age.inputs],
      patterns: [...sourcings.map(({ pattern }) => pattern), ...this.age.inputs.map(({ path }) => path)],
    };
    this.sharedInputs = this.kconfig.files.map(({ path }) => path);
    this.sharedDiagnostics = [...asErrors(errors), ...asWarnings(warnings)];
    this.refusals = this.age.refusal ? [this.age.refusal] : asErrors(errors);
  }

  targets(): readonly BoardTarget[] | Diagnostic {
    const message = "there is no BOARD_ symbol in src/mainboard/*/*/Kconfig.name, and no configs/config.* file";
    return this.allTargets().length > 0 ? this.allTargets() : pathError("no-such-target", this.top, message);
  }

  locate(given: string): BoardTarget | Diagnostic {
    return locateTarget(this.sources, this.top, given, () => this.allTargets());
  }

  configure(target: BoardTarget, out: string | undefined): Outcome<BoardConfiguration> {
    const { sources, top, choices, age } = this;
    const given = readTargetSettings(sources, this.registry, target, choices.defines);
    if ("code" in given) return { configuration: undefined, diagnostics: [given], messages: [] };
    const buildDirectory = sources.files.realPath(out ?? `${top}/build/${target.directory}`);
    const solution = this.solver.solve(given.settings, { buildDirectory });
    const diagnostics = [...this.sharedDiagnostics, ...given.errors, ...asErrors(solution.errors)];
    const board = this.readBoard(solution.values);
    if ("code" in board) return { configuration: undefined, diagnostics: [...diagnostics, board], messages: [] };

    const { mainboard, merged } = board;
    // A tree that is too old to build may say what has been retired since.
    const errors = merged.errors.filter(({ code }) => !age.refusal || code !== RETIRED_STATEMENT);
    const deviceTreeFiles = merged.files.map(({ parsed }) => parsed.file.path);
    const settingsFile = given.file?.path;
    const configuration: BoardConfiguration = {
      file: target.file,
      tree: top,
      edition: "2024",
      mainboard,
      buildDirectory,
      images: [boardImage(solution, merged, mainboard, originOfOption(solution.values, "CONFIG_MAINBOARD_DIR"))],
      roms: [],
      inputs: (settingsFile ? [settingsFile] : []).concat(this.sharedInputs, deviceTreeFiles),
      pciRoms: [],
      choices,
      probes: new Map([...age.probes, ...merged.probes]),
      sources,
      targetText: given.file,
      namedDirectory: undefined,
      complete: merged.complete && this.registry.errors.length === 0,
      settingsFile,
      argument: target.board?.symbol.name ?? target.file,
      deviceTreeFiles,
      kconfig: this.kconfig,
    };
    return {
      configuration,
      diagnostics: [...diagnostics, ...asErrors(errors), ...asWarnings(merged.warnings)],
      messages: [],
    };
  }

  private allTargets(): readonly BoardTarget[] {
    this.all ??= targetsOf(this.sources, this.top, boardsOf(this.registry));
    return this.all;
  }

  private readBoard(values: Values): { mainboard: string; merged: MergedTree } | Diagnostic {
    try {
      const mainboard = mainboardOf(values);
      const merged = this.deviceTrees.merge(deviceTreesOf(values, mainboard), (option) =>
        originOfOption(values, option),
      );
      return { mainboard, merged };
    } catch (error) {
      if (error instanceof Fault) return diagnose(error.problem);
      throw error;
    }
  }
}
