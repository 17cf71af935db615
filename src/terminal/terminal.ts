import { Command, CommanderError } from "commander";
import { VERSION } from "../generated/version.ts";
import { reasonOf } from "../source/disk.ts";
import { printable } from "../source/terminal-text.ts";
import { Channel } from "./channel.ts";

export const EXIT = { success: 0, fault: 1, wrongCall: 2 } as const;
export type ExitStatus = (typeof EXIT)[keyof typeof EXIT];

export interface Terminal {
  readonly out: Channel;
  readonly err: Channel;
}

/** A mistake on the command line. */
export class WrongCall extends Error {}

type Work = (terminal: Terminal) => ExitStatus | Promise<ExitStatus>;

/** Runs a program's work to its exit status. Nothing escapes as a stack trace. */
async function onTerminal(name: string, work: Work): Promise<ExitStatus> {
  const terminal = { out: new Channel(1), err: new Channel(2) };
  try {
    return await work(terminal);
  } catch (error) {
    const isExpected = error instanceof WrongCall || (error as NodeJS.ErrnoException).syscall !== undefined;
    if (!isExpected && process.env.NEWCONFIG_DEBUG) throw error;
    const advice = isExpected ? "" : `\nThis is a fault in ${name}. NEWCONFIG_DEBUG=1 shows where.`;
    terminal.err.write(`${terminal.err.paint("red", "error")}: ${printable(reasonOf(error))}${advice}\n`);
    return error instanceof WrongCall ? EXIT.wrongCall : EXIT.fault;
  }
}

/** Lets a command's definition hand over the work that it stands for. */
export type Perform = (work: Work) => Promise<void>;

/** Reads a command line, and does the work that it asks for. */
export function runProgram(
  name: string,
  argv: readonly string[],
  define: (program: Command, perform: Perform) => void,
): Promise<ExitStatus> {
  return onTerminal(name, async (terminal) => {
    let status: ExitStatus = EXIT.success;
    const program = new Command(name)
      .version(VERSION, "-V, --version", "print the version")
      .helpOption("-h, --help", "print this help")
      .exitOverride()
      .showHelpAfterError(`Try \`${name} --help\`.`)
      .configureOutput({ writeOut: (text) => terminal.out.write(text), writeErr: (text) => terminal.err.write(text) });
    define(program, async (work) => {
      status = await work(terminal);
    });
    try {
      await program.parseAsync(argv, { from: "user" });
      return status;
    } catch (error) {
      if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.success : EXIT.wrongCall;
      throw error;
    }
  });
}
