import { type Command, InvalidArgumentError, Option } from "commander";
import { requireBundle } from "../installation.ts";
import { EDITION_NAMES } from "../model/configuration.ts";
import { type ExitStatus, type Perform, runProgram } from "../terminal/terminal.ts";
import type { TargetCall } from "./arguments.ts";
import { adoptSettings } from "./commands/adopt.ts";
import { boards } from "./commands/boards.ts";
import { build } from "./commands/build.ts";
import { diff } from "./commands/diff.ts";
import { explainName } from "./commands/explain.ts";
import { showImpact } from "./commands/impact.ts";
import { init } from "./commands/init.ts";
import { dump, listOptions, showTree } from "./commands/inspect.ts";
import { lintTargets } from "./commands/lint.ts";
import { query } from "./commands/query.ts";
import { writeReport } from "./commands/report.ts";
import { sconfig } from "./commands/sconfig.ts";

/** The server ends the process itself. */
export function serveEditor(): Promise<never> {
  requireBundle<typeof import("../lsp/server.ts")>("lsp").serve();
  return new Promise(() => {});
}

const EXAMPLES = `
Examples:
  newconfig adopt                               in coreboot 4.15 or later: turn .config into a short board.config
  newconfig                                     configure from that; then run make where it says
  newconfig --with debug.config                 the same, with a fragment laid over it
  newconfig BOARD_LENOVO_X220                   the same for a board with its defaults
  newconfig my.defconfig ~/coreboot             the same from any settings file
  newconfig targets/tyan/s2891                  the same in a tree of 2003 to 2010
  newconfig init firmware                       start from the example tree
  newconfig board.config ~/coreboot -o build    name the tree and the build directory
  newconfig board.config -D CONFIG_DEBUG=1      override an option
  newconfig --all ~/coreboot --out build        configure every target of a tree
  newconfig lint board.config                   look for conflicts
  newconfig explain CONFIG_ROM_SIZE board.config

Exit status: 0 for success, 1 for a fault in the configuration, 2 for a wrong call.`;

const CONFIG =
  "a settings file or a board's symbol; in a Config.lb tree, a target file or its directory (default: the tree's board.config or .config)";
const TREETOP = "the top of the tree (default: the nearest one above the target)";
const WHOLE_TREE = "the top of the tree (default: the one around the working directory)";

function addDefine(flag: string, earlier: Record<string, string> | undefined): Record<string, string> {
  const [, name, value] = /^([A-Za-z_][\w.]*)=(.*)$/s.exec(flag) ?? [];
  if (name === undefined || value === undefined) throw new InvalidArgumentError("Write it as NAME=VALUE.");
  return { ...earlier, [name]: value };
}

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

function withEvaluationFlags(command: Command): Command {
  return command
    .option("-D, --define <NAME=VALUE>", "set an option, whatever the files say", addDefine)
    .option("--with <file>", "in a Kconfig tree, lay a file of settings over the others (may be repeated)", collect)
    .addOption(new Option("--edition <year>", "the kind of tree (default: detected)").choices(EDITION_NAMES));
}

function withFormats(command: Command, ...formats: string[]): Command {
  return command.addOption(new Option("--format <format>", "how to print it").choices(formats).default(formats[0]));
}

type Action<Flags> = (config: string | undefined, tree: string | undefined, flags: Flags) => Promise<void>;

/** The action of a command whose arguments are a target and a tree. */
function withTarget<Flags>(perform: Perform, work: (call: TargetCall<Flags>) => ExitStatus): Action<Flags> {
  return (config, tree, flags) => perform((terminal) => work({ terminal, config, tree, flags }));
}

function defineMainCommand(program: Command, perform: Perform): void {
  withEvaluationFlags(program.enablePositionalOptions())
    .description("Compile a firmware board's configuration into Makefiles, headers and device structs.")
    .usage(
      "[options] [config] [treetop]\n       newconfig --all <treetop> [--out <dir>]\n       newconfig <command> ...",
    )
    .argument("[config]", CONFIG)
    .argument("[treetop]", TREETOP)
    .option("-o, --out <dir>", "the build directory (default: the one that the target names)")
    .option("--all", "configure every target of a tree, each into its own directory under --out")
    .option("--check", "write nothing, and exit with 1 if a generated file is out of date")
    .option("--force", "also overwrite files that newconfig did not generate")
    .option("--templates <dir>", "replace templates with those of the same name in a directory")
    .option("-q, --quiet", "print only warnings and errors")
    .option("-v, --verbose", "also list the files that are read and written")
    .addOption(
      new Option("--from-menu", "first save what make menuconfig changed").conflicts(["all", "check"]).hideHelp(),
    )
    .addOption(
      new Option("--drop-unknown", "first do what make olddefconfig does").conflicts(["all", "check"]).hideHelp(),
    )
    .addHelpText("after", EXAMPLES)
    .action(withTarget(perform, build));
}

function defineSubcommands(program: Command, perform: Perform): void {
  const inspector = (usage: string, description: string, ...formats: string[]): Command =>
    withFormats(withEvaluationFlags(program.command(usage).description(description)), ...formats).option(
      "--image <name>",
      "only this image (may be repeated)",
      collect,
    );
  const onTarget = (command: Command): Command => command.argument("[config]", CONFIG).argument("[treetop]", TREETOP);

  withEvaluationFlags(program.command("adopt"))
    .description("turn a .config, or any settings file, into the few lines that you chose")
    .argument("[file]", "the settings file, which is never changed (default: the tree's .config)")
    .argument("[treetop]", TREETOP)
    .option("-o, --out <file>", "the file to write (default: board.config at the tree's top)")
    .option("--saved-at <rev>", "the git revision that the file is from; its defaults give way to the present ones")
    .option("--force", "overwrite the file to write")
    .action(withTarget(perform, adoptSettings));

  withFormats(withEvaluationFlags(program.command("lint")), "text", "json", "sarif")
    .argument("[config]", CONFIG)
    .argument("[treetop]", TREETOP)
    .description("report conflicts and likely mistakes")
    .option("--all", "take a tree's top in place of a target, and lint all its targets")
    .option("--allow <rule>", "leave a rule out (may be repeated)", collect)
    .option("--warn <rule>", "turn on a rule that is off (may be repeated)", collect)
    .option("--since <rev>", "only findings that a git revision did not have (default: of the whole tree)")
    .option("--deny-warnings", "exit with 1 on warnings too")
    .action(withTarget(perform, lintTargets));

  const explain = inspector(
    "explain",
    "say why an option, device or register is as it is, or why an object is built or not",
    "text",
    "json",
  );
  onTarget(
    explain.argument("<name>", "an option, a device's alias or address, a register, or an object such as uart8250.o"),
  ).action((name, config, tree, flags) => perform((terminal) => explainName(name, { terminal, config, tree, flags })));

  onTarget(inspector("options", "list the options with their values, origins and comments", "text", "json"))
    .option("--changed", "only those that differ from their definitions")
    .option("--search <words>", "only those whose name or comment matches, best first")
    .action(withTarget(perform, listOptions));

  onTarget(inspector("tree", "show the chips and devices", "text", "json", "dot", "svg"))
    .option("--all", "in a merged tree, also the devices that are off")
    .action(withTarget(perform, showTree));

  inspector("diff", "compare two targets, or with --image twice, two images of one", "text", "json")
    .argument("[a]", CONFIG)
    .argument("[b]", "the target to compare it with")
    .argument("[treetop]", TREETOP)
    .action((a, b, tree, flags) => perform((terminal) => diff(terminal, a, b, tree, flags)));

  onTarget(inspector("dump", "print the whole evaluated configuration", "json")).action(withTarget(perform, dump));

  withFormats(withEvaluationFlags(program.command("impact")), "text", "names", "json", "markdown", "html")
    .description("say which targets a change touches, and how")
    .usage("[options] [treetop] --since <rev>\n       newconfig impact [options] <old> <new>")
    .argument("[treetop]", "the top of the tree (default: the nearest one above), or the old of two trees")
    .argument("[new]", "the tree to compare it with")
    .option("--since <rev>", "compare the working tree with a git revision")
    .option("--expect <names>", "exit with 1 if another target changes: none, or NAME,... with * and ?", collect)
    .action((first, second, flags) => perform((terminal) => showImpact(terminal, first, second, flags)));

  withEvaluationFlags(onTarget(program.command("report")))
    .description("write a target's devices, options and findings as one HTML page")
    .requiredOption("-o, --out <file>", "the page to write")
    .option("--force", "also overwrite a file that is no such page")
    .action(withTarget(perform, writeReport));

  withFormats(withEvaluationFlags(program.command("boards")), "text", "names", "json", "csv")
    .description("list a tree's targets, with their vendor, name and directory")
    .argument("[treetop]", WHOLE_TREE)
    .option("--where <expression>", "only those for which it holds, in the tree's own language", collect)
    .option("--chip <path>", "only those with a device of this chip, on or off (may be repeated)", collect)
    .option("--search <words>", "only those whose names match, best first")
    .option("--show <option>", "add a column with an option's value (may be repeated)", collect)
    .action((tree, flags) => perform((terminal) => boards(terminal, tree, flags)));

  withFormats(withEvaluationFlags(program.command("query")), "text", "json", "csv")
    .description("ask a whole tree a question in SQL")
    .argument("[sql]", "a SELECT over targets, options, devices, registers, findings and search")
    .argument("[treetop]", WHOLE_TREE)
    .option("--save <file>", "keep the SQLite database; the SQL may then be left out")
    .option("--force", "let --save overwrite a file that is no such database")
    .option("--database <file>", "ask a saved database in place of a tree")
    .action((sql, tree, flags) => perform((terminal) => query(terminal, sql, tree, flags)));

  program
    .command("init")
    .description("write the example tree, to start from")
    .argument("<dir>", "a new directory, or one where nothing is in the way")
    .action((directory) => perform((terminal) => init(terminal, directory)));

  program
    .command("sconfig")
    .description("compile device trees with the flags of coreboot's sconfig, from the top of a tree")
    .option("-p, --chipset_devtree <file>", "the chipset's device tree")
    .requiredOption("-m, --mainboard_devtree <file>", "the board's device tree")
    .option("-o, --override_devtree <file>", "the variant's device tree")
    .requiredOption("-c, --output_c <file>", "where to write static.c")
    .requiredOption("-r, --output_h <file>", "where to write static.h")
    .requiredOption("-d, --output_d <file>", "where to write static_devices.h")
    .requiredOption("-f, --output_f <file>", "where to write static_fw_config.h")
    .action((flags) => perform((terminal) => sconfig(terminal, flags)));

  program
    .command("lsp")
    .description("serve the Language Server Protocol on standard input and output")
    .option("--stdio", "accepted for editors that pass it")
    .option("--clientProcessId <pid>", "end when that process does")
    .action(() => perform(serveEditor));
}

export function main(argv: readonly string[]): Promise<ExitStatus> {
  return runProgram("newconfig", argv, (program, perform) => {
    defineMainCommand(program, perform);
    defineSubcommands(program, perform);
  });
}
