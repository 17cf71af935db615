import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { scratchDirectory } from "./measure.ts";

/** Extra certificates slow the start of every Node process, which would bend the ratios. */
export function plainEnvironment(more: NodeJS.ProcessEnv = {}): NodeJS.ProcessEnv {
  const { NODE_EXTRA_CA_CERTS: _certificates, NODE_OPTIONS: _options, ...env } = { ...process.env, ...more };
  return env;
}

/** Runs whole processes from one directory. */
export class Processes {
  readonly scratch: string = scratchDirectory();
  private readonly cwd: string;
  private directories = 0;

  constructor(cwd: string) {
    this.cwd = cwd;
  }

  /** A refused target is a result too, so the status may be 1. */
  run(command: string, args: readonly string[], more: { cwd?: string; env?: NodeJS.ProcessEnv } = {}): void {
    const env = plainEnvironment(more.env);
    const { status, error } = spawnSync(command, args, { cwd: more.cwd ?? this.cwd, env, stdio: "ignore" });
    if (error || (status !== 0 && status !== 1))
      throw new Error(`${command} ${args.join(" ")} failed: ${error ?? status}`);
  }

  node(args: readonly string[]): void {
    this.run(process.execPath, args);
  }

  peakMegabytes(args: readonly string[]): string {
    const [hook, report] = [path.join(this.scratch, "hook.cjs"), path.join(this.scratch, "peak")];
    fs.writeFileSync(
      hook,
      `process.on("exit", () => require("fs").writeFileSync(${JSON.stringify(report)}, String(process.resourceUsage().maxRSS)));`,
    );
    this.node(["--require", hook, ...args]);
    return `${Math.round(Number(fs.readFileSync(report, "utf8")) / 1024)} MB`;
  }

  /** Each run writes to a new directory. Deleting between runs would slow the next one on some file systems. */
  freshDirectory(): string {
    return path.join(this.scratch, `out${this.directories++}`);
  }
}
