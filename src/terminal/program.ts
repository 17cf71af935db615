import { Command, CommanderError } from "commander";
import { VERSION } from "../generated/version.ts";
import { EXIT, type ExitStatus, onTerminal, type Work } from "./terminal.ts";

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
