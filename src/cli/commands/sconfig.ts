import { diskFiles } from "../../source/disk.ts";
import { type ExitStatus, type Terminal, WrongCall } from "../../terminal/terminal.ts";
import { compileDeviceTrees, type DeviceTreeJob } from "../../trees/sconfig.ts";
import { outputPath, report, writeNamedFiles } from "../arguments.ts";

interface SconfigFlags {
  readonly chipset_devtree?: string;
  readonly mainboard_devtree: string;
  readonly override_devtree?: string;
  readonly output_c: string;
  readonly output_h: string;
  readonly output_d: string;
  readonly output_f: string;
}

function checkPaths(flags: SconfigFlags): void {
  const flagOf = new Map<string, string>();
  for (const [flag, file] of Object.entries(flags)) {
    if (file === "") throw new WrongCall(`--${flag} needs a file`);
    const other = flagOf.get(outputPath(file));
    const isWritten = [flag, other].some((name) => name?.startsWith("output"));
    if (other && isWritten && diskFiles.kind(file) !== "other")
      throw new WrongCall(`--${other} and --${flag} both name ${file}`);
    flagOf.set(outputPath(file), flag);
  }
}

/** Like a compiler, it overwrites its outputs whatever made them, and on every run, so that make sees new dates. */
export function sconfig(terminal: Terminal, flags: SconfigFlags): ExitStatus {
  checkPaths(flags);
  const named = [
    ["chipset", flags.chipset_devtree],
    ["board", flags.mainboard_devtree],
    ["override", flags.override_devtree],
  ] as const;
  const job: DeviceTreeJob = {
    tree: process.cwd(),
    inputs: named.flatMap(([role, file]) => (file === undefined ? [] : [{ role, file }])),
    outputs: { source: flags.output_c, static: flags.output_h, devices: flags.output_d, fwConfig: flags.output_f },
  };
  const { files, diagnostics } = compileDeviceTrees(diskFiles, job);
  const status = report(terminal, diagnostics);
  return (files && writeNamedFiles(terminal, files)) || status;
}
