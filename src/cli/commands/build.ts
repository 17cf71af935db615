import path from "node:path";
import { usualTargetsIn } from "../../api/open-tree.ts";
import { hasErrors, pathError } from "../../diagnostics/diagnostic.ts";
import { Filter } from "../../diagnostics/filter.ts";
import {
  type Configuration,
  type ConfigureResult,
  configure,
  configureAll,
  type Diagnostic,
  render,
  type WriteResult,
  write,
} from "../../index.ts";
import { ONLY_IMAGE } from "../../model/configuration.ts";
import { replaceSource } from "../../output/replace.ts";
import { diskFiles, reasonOf } from "../../source/disk.ts";
import { displayPath } from "../../source/source-file.ts";
import { countOf, listOf, someOf } from "../../source/wording.ts";
import { withProgress } from "../../terminal/channel.ts";
import { EXIT, type ExitStatus, type Terminal, WrongCall } from "../../terminal/terminal.ts";
import { kindOf, kindOfTree } from "../../trees/kinds.ts";
import type { SettingsEdit } from "../../trees/tree.ts";
import {
  type EvaluationFlags,
  evaluationOptions,
  report,
  statusOf,
  type TargetCall,
  targetOrUsual,
} from "../arguments.ts";
import { table } from "../tables.ts";

/** Targets share files and flags, so one fault can come up in hundreds of them. */
class Repeats {
  /** How many were left out. */
  count = 0;
  private readonly seen = new Set<string>();

  /** Those that no earlier target had. */
  newAmong(diagnostics: readonly Diagnostic[]): Diagnostic[] {
    const fresh = diagnostics.filter((diagnostic) => !this.seen.has(keyOf(diagnostic)));
    for (const diagnostic of fresh) this.seen.add(keyOf(diagnostic));
    this.count += diagnostics.length - fresh.length;
    return fresh;
  }
}

function keyOf({ code, message, help, related, includedFrom, file, line, column }: Diagnostic): string {
  const places = [...related, ...includedFrom].map((place) => `${place.file}:${place.line}`);
  return [code, message, help, file, line, column, ...places].join("\n");
}

/** For the goals of a build directory that change the user's settings files. */
function save(terminal: Terminal, { file, changes, content }: SettingsEdit, heading: string): ExitStatus {
  try {
    if (content) replaceSource(file, content);
  } catch (error) {
    terminal.out.writeLines(changes);
    const message = `cannot save the changes: ${reasonOf(error)}`;
    return report(terminal, [pathError("cannot-write", file, message, "make the changes that are listed by hand")]);
  }
  terminal.out.writeLines([`${content ? heading : "No change to"} ${file}`, ...changes]);
  return EXIT.success;
}

/** The end of `make menuconfig`: writes what changed in the menu to the target's file. */
export function saveMenu(terminal: Terminal, configuration: Configuration): ExitStatus {
  const outcome = kindOf(configuration).saveMenu?.(configuration);
  if (!outcome) throw new WrongCall("this target has no settings file for a menu to change");
  const status = hasErrors(outcome.diagnostics) ? EXIT.success : save(terminal, outcome, "Saved to");
  const diagnostics = new Filter().among(outcome.diagnostics, configuration.targetText);
  return status === EXIT.success ? report(terminal, diagnostics) : status;
}

/** `make olddefconfig`. */
export function dropUnknownLines(terminal: Terminal, configuration: Configuration): ExitStatus {
  for (const edit of kindOf(configuration).dropUnknownLines?.(configuration) ?? []) {
    const status = save(terminal, edit, "Took the options that this tree does not have out of");
    if (status !== EXIT.success) return status;
  }
  return EXIT.success;
}

interface BuildFlags extends EvaluationFlags {
  readonly out?: string;
  readonly all?: boolean;
  readonly check?: boolean;
  readonly force?: boolean;
  readonly templates?: string;
  readonly quiet?: boolean;
  readonly verbose?: boolean;
  readonly fromMenu?: boolean;
  readonly dropUnknown?: boolean;
}

const shown = (...parts: string[]): string => displayPath(path.join(...parts), process.cwd());

function fileLog({ buildDirectory, inputs }: Configuration, { written, unchanged, removed }: WriteResult): string[] {
  const log = (verb: string, names: readonly string[]): string[] =>
    names.map((name) => `${verb} ${shown(buildDirectory, name)}`);
  return [
    ...inputs.map((file) => `read ${shown(file)}`),
    ...log("wrote", written),
    ...log("kept", unchanged),
    ...log("removed", removed),
  ];
}

function summary(configuration: Configuration): string[] {
  const { mainboard, buildDirectory, images, roms } = configuration;
  const { titleOf, contentsOf } = kindOf(configuration);
  const rows = [
    ...images.map((image) => [
      image.name === ONLY_IMAGE ? "  image" : `  image ${image.name}`,
      shown(buildDirectory, image.name),
      contentsOf(image),
    ]),
    ...roms.map(({ file }) => ["  ROM", shown(path.resolve(buildDirectory, file))]),
  ];
  return [
    `Configured ${mainboard} (${titleOf(configuration)})`,
    ...table(rows),
    `Next: make -C ${shown(buildDirectory)}`,
  ];
}

/** A board's symbol stands for its defaults, which someone with a file of their own may not expect. */
function unusedFilesNote({ tree, targetText, inputs }: Configuration): string[] {
  const unused = targetText ? [] : usualTargetsIn(diskFiles, tree).filter((file) => !inputs.includes(file));
  if (unused.length === 0) return [];
  const names = listOf(unused.map((file) => shown(file)));
  return [`note: this board has its defaults, and ${names} ${unused.length > 1 ? "are" : "is"} not used`];
}

/** Several files in the way are one fault: the directory is another's. */
function inOneMessage(directory: string, diagnostics: readonly Diagnostic[]): readonly Diagnostic[] {
  const [first] = diagnostics;
  if (!first || diagnostics.length < 2) return diagnostics;
  const names = diagnostics.map(({ file }) => path.relative(directory, file));
  const what =
    names.includes("config.h") && names.includes("auto.conf")
      ? "a build of coreboot's own make"
      : "files that newconfig did not generate";
  const message = `this directory holds ${what}, so nothing is written; in the way are ${someOf(names, 10)}`;
  const help = "choose another build directory with --out, or overwrite them with --force";
  return [{ ...first, file: directory, message, help }];
}

/** Renders one result and writes it, or with --check compares it. */
function generate(
  terminal: Terminal,
  { configuration, diagnostics, messages }: ConfigureResult,
  flags: BuildFlags,
  repeats?: Repeats,
): ExitStatus {
  function tell(some: readonly Diagnostic[]): ExitStatus {
    report(terminal, repeats?.newAmong(some) ?? some);
    return statusOf(some);
  }
  if (!flags.quiet) terminal.out.writeLines(messages);
  const status = tell(diagnostics);
  if (!configuration) return status;
  const rendered = render(configuration, flags);
  const renderStatus = tell(rendered.diagnostics);
  if (!rendered.output) return renderStatus;
  const outcome = write(rendered.output, { force: flags.force, dryRun: flags.check });
  if (outcome.diagnostics.length > 0) return tell(inOneMessage(configuration.buildDirectory, outcome.diagnostics));

  if (flags.verbose && !flags.check) terminal.out.writeLines(fileLog(configuration, outcome));
  const stale = flags.check ? [...outcome.written, ...outcome.removed] : [];
  terminal.err.writeLines(stale.map((name) => `out of date: ${shown(configuration.buildDirectory, name)}`));
  return stale.length > 0 ? EXIT.fault : EXIT.success;
}

function defaultOutOf(tree: string): string {
  const language = kindOfTree(diskFiles, path.resolve(tree));
  // What is no tree is refused as such, and nothing is written.
  if (!language) return tree;
  if (language.defaultOut !== undefined) return path.join(tree, language.defaultOut);
  throw new WrongCall("--all needs --out DIR, since several targets name the same build directory");
}

function buildAll(terminal: Terminal, tree: string, flags: BuildFlags): ExitStatus {
  const { out = defaultOutOf(tree) } = flags;
  const results = configureAll({ tree, out, ...evaluationOptions(flags) });
  const failed: string[] = [];
  const repeats = new Repeats();
  for (const result of withProgress(results, terminal.err, flags.quiet)) {
    const status = generate(terminal, result, flags, repeats);
    if (status === EXIT.wrongCall) return status;
    if (status !== EXIT.success) failed.push(result.target);
  }
  if (repeats.count > 0)
    terminal.err.writeLines([
      `note: left out ${countOf(repeats.count, "repeat")} of the messages above in later targets`,
    ]);
  const [good, bad] = flags.check ? ["up to date", "out of date or refused"] : ["configured", "refused"];
  const tally = `${results.length - failed.length} ${good}, ${failed.length} ${bad}`;
  if (!flags.quiet)
    terminal.out.writeLines([
      ...failed.map((target) => `${bad}: ${target}`),
      `${tally} (in ${shown(path.resolve(out))})`,
    ]);
  return failed.length > 0 ? EXIT.fault : EXIT.success;
}

export function build({ terminal, config: given, tree, flags }: TargetCall<BuildFlags>): ExitStatus {
  if (flags.all && given === undefined) throw new WrongCall("name the top of a tree; `newconfig --help` has examples");
  const config = targetOrUsual(terminal, given, flags.quiet);
  if (flags.out === "") throw new WrongCall("--out needs a directory");
  if (flags.all && tree !== undefined) throw new WrongCall("--all takes only the top of a tree");
  if (flags.all) return buildAll(terminal, config, flags);

  const result = configure({ config, tree, out: flags.out, ...evaluationOptions(flags) });
  if (flags.dropUnknown && result.partial) {
    const saved = dropUnknownLines(terminal, result.partial);
    return saved === EXIT.success ? build({ terminal, config, tree, flags: { ...flags, dropUnknown: false } }) : saved;
  }
  if (flags.fromMenu && result.configuration) {
    const saved = saveMenu(terminal, result.configuration);
    return saved === EXIT.success ? build({ terminal, config, tree, flags: { ...flags, fromMenu: false } }) : saved;
  }
  const status = generate(terminal, result, flags);
  if (result.configuration && status === EXIT.success && !flags.quiet) {
    terminal.err.writeLines(unusedFilesNote(result.configuration));
    terminal.out.writeLines(
      flags.check ? [`${shown(result.configuration.buildDirectory)} is up to date`] : summary(result.configuration),
    );
  }
  return status;
}
