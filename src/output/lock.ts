import fs from "node:fs";
import { hostname } from "node:os";

/** A lock is empty for a moment, or for good if its run was killed just then. */
const EMPTY_FOR_AT_MOST_MS = 500;
const RETRY_MS = 10;

export interface Holder {
  readonly pids: readonly number[];
  readonly host: string;
  /** Whether processes on another machine still run cannot be told. */
  readonly isElsewhere: boolean;
  readonly ageMs: number;
}

/** What to do about a lock whose holder may still be running. */
type Decide = (holder: Holder) => "wait" | "break";

const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

/** When the process started, which tells it from a later one with its number. Empty where the system does not say. */
function startOf(pid: number): string | undefined {
  try {
    process.kill(pid, 0);
  } catch (error) {
    if (codeOf(error) !== "EPERM") return undefined;
  }
  try {
    const fields = fs.readFileSync(`/proc/${pid}/stat`, "utf8").split(") ").at(-1)?.split(" ") ?? [];
    return fields[0] === "Z" ? undefined : (fields[19] ?? "");
  } catch {
    return "";
  }
}

/** A lock's lines are its first process, the machine, and `PID START` for each process. Released runs wrote the first. */
function isAbandoned(text: string, ageMs: number, decide: Decide): boolean {
  const [first = "", host = hostname(), ...others] = text.trim().split("\n");
  if (!(Number(first) > 0)) return ageMs > EMPTY_FOR_AT_MOST_MS;
  const processes = (others.length > 0 ? others : [first]).map((line) => line.split(" "));
  const running = processes.filter(([pid, start]) => {
    const now = startOf(Number(pid));
    return now !== undefined && (!start || !now || now === start);
  });
  const isElsewhere = host !== hostname();
  const pids = running.map(([pid]) => Number(pid));
  return (!isElsewhere && pids.length === 0) || decide({ pids, host, isElsewhere, ageMs }) === "break";
}

function removeIfAbandoned(file: string, decide: Decide): void {
  try {
    const { mtimeMs, ino } = fs.statSync(file);
    if (!isAbandoned(fs.readFileSync(file, "utf8"), Math.abs(Date.now() - mtimeMs), decide)) return;
    // Its owner may have finished meanwhile, and another run may hold a new one.
    const now = fs.statSync(file);
    if (now.ino === ino && now.mtimeMs === mtimeMs) fs.unlinkSync(file);
  } catch (error) {
    if (codeOf(error) !== "ENOENT") throw error;
  }
}

/** A file that one run holds at a time. */
export class Lock {
  private readonly file: string;
  private readonly descriptor: number;

  private constructor(file: string, descriptor: number) {
    this.file = file;
    this.descriptor = descriptor;
    this.append(`${process.pid}\n${hostname()}\n${process.pid} ${startOf(process.pid)}\n`);
  }

  static take(file: string, decide: Decide): Lock {
    for (;;) {
      try {
        return new Lock(file, fs.openSync(file, "wx"));
      } catch (error) {
        if (codeOf(error) !== "EEXIST") throw error;
      }
      removeIfAbandoned(file, decide);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
    }
  }

  /** The lock is then not abandoned while this process runs either. */
  shareWith(pid: number): void {
    this.append(`${pid} ${startOf(pid) ?? "ended"}\n`);
  }

  release(): void {
    fs.closeSync(this.descriptor);
    fs.rmSync(this.file, { force: true });
  }

  private append(text: string): void {
    try {
      fs.writeSync(this.descriptor, text);
    } catch (error) {
      // On a full disk, nothing can be done under the lock but to make room.
      if (codeOf(error) !== "ENOSPC" && codeOf(error) !== "EDQUOT") throw error;
    }
  }
}

/** Writing takes milliseconds. A lock this old was left by a run that died, wherever that was. */
const WRITING_TAKES_AT_MOST_MS = 10_000;

/** Makes runs on one directory take turns, so that it never holds a mix of two. */
export function withLock<Result>(directory: string, work: () => Result): Result {
  const lock = Lock.take(`${directory}/.newconfig.lock`, ({ ageMs }) =>
    ageMs > WRITING_TAKES_AT_MOST_MS ? "break" : "wait",
  );
  try {
    return work();
  } finally {
    lock.release();
  }
}
