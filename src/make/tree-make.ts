// Running the tree's own make.
import { type ChildProcess, type StdioOptions, spawn } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import { Stop } from "./layout.ts";

interface MakeCall {
  readonly args: readonly string[];
  readonly env?: NodeJS.ProcessEnv;
  /** A file for all that it prints. */
  readonly log?: string;
  /** Asked when make writes to the channel. On a no, make is ended there. */
  readonly mayGoOn?: () => boolean;
}

const SIGNALS = ["SIGINT", "SIGQUIT", "SIGTERM", "SIGHUP"] as const;

/** Through these, the makes share the jobs of -j. Since make 4.4 it may use a named pipe instead. */
function jobServerDescriptors(): number[] {
  const pair = [...(process.env.MAKEFLAGS ?? "").matchAll(/--jobserver-(?:auth|fds)=(\d+),(\d+)/g)].at(-1);
  return pair ? [Number(pair[1]), Number(pair[2])] : [];
}

export class TreeMake {
  /** The signal that has told us to stop. */
  interruption: NodeJS.Signals | undefined;
  /** A descriptor that is free in make, and that any shell can name. */
  readonly channel: number;
  private readonly jobServer = jobServerDescriptors();
  private readonly onStart: (pid: number) => void;

  /** `onStart` is told of each make. */
  constructor(onStart: (pid: number) => void = () => {}) {
    this.channel = [9, 8, 7].find((descriptor) => !this.jobServer.includes(descriptor)) ?? 9;
    this.onStart = onStart;
  }

  /** The exit status. A signal does not end us while make runs, so that what it has made can still be recorded. */
  async run(call: MakeCall): Promise<number> {
    if (this.interruption) return 128 + os.constants.signals[this.interruption];
    const child = this.start(call);
    const onSignal = (signal: NodeJS.Signals): void => {
      this.interruption = signal;
      // The terminal sends the others to every process of the job.
      if (signal === "SIGTERM" || signal === "SIGHUP") child.kill(signal);
    };
    for (const signal of SIGNALS) process.on(signal, onSignal);
    try {
      if (child.pid !== undefined) this.onStart(child.pid);
      return await this.statusOf(child, call);
    } finally {
      for (const signal of SIGNALS) process.off(signal, onSignal);
    }
  }

  private start({ args, env, log, mayGoOn }: MakeCall): ChildProcess {
    const output = log === undefined ? "inherit" : fs.openSync(log, "w");
    const stdio: StdioOptions = [log === undefined ? "inherit" : "ignore", output, output];
    for (let descriptor = 3; descriptor <= Math.max(this.channel, ...this.jobServer); descriptor++) {
      const isChannel = mayGoOn && descriptor === this.channel;
      stdio.push(isChannel ? "pipe" : this.jobServer.includes(descriptor) ? descriptor : "ignore");
    }
    const child = spawn(process.env.NEWCONFIG_MAKE ?? "make", args, { stdio, env: { ...process.env, ...env } });
    if (typeof output === "number") fs.closeSync(output);
    return child;
  }

  private statusOf(child: ChildProcess, { mayGoOn }: MakeCall): Promise<number> {
    const channel = (child.stdio as unknown[])[this.channel] as NodeJS.Socket & { destroy(): void };
    let isRefused = false;
    return new Promise((resolve, reject) => {
      channel?.on("error", () => {});
      channel?.on("data", () => {
        isRefused = true;
        try {
          isRefused = !mayGoOn?.();
        } catch (error) {
          reject(error);
        }
        if (isRefused) child.kill("SIGKILL");
        else channel.write("\n");
      });
      child.on("error", (error) => reject(new Stop(`cannot run make: ${error.message}`)));
      child.on("exit", (status, signal) => {
        channel?.destroy();
        if (signal && !isRefused) this.interruption ??= signal;
        resolve(status ?? 128 + os.constants.signals[signal ?? "SIGKILL"]);
      });
    });
  }
}
