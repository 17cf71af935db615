import fs from "node:fs";

const LOCK_FILE = ".newconfig.lock";
/** Writing takes milliseconds. A lock this old was left by a run that died, whatever has its process number now. */
const ABANDONED_AFTER_MS = 10_000;
/** A lock is empty for a moment, or for good if its run was killed just then. */
const EMPTY_FOR_AT_MOST_MS = 500;
const RETRY_MS = 10;

const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}

function removeIfAbandoned(lock: string): void {
  try {
    const { mtimeMs, ino } = fs.statSync(lock);
    const age = Math.abs(Date.now() - mtimeMs);
    const pid = Number(fs.readFileSync(lock, "utf8"));
    const abandoned = pid > 0 ? !isRunning(pid) || age > ABANDONED_AFTER_MS : age > EMPTY_FOR_AT_MOST_MS;
    // Its owner may have finished meanwhile, and another run may hold a new one.
    const now = fs.statSync(lock);
    if (abandoned && now.ino === ino && now.mtimeMs === mtimeMs) fs.unlinkSync(lock);
  } catch (error) {
    if (codeOf(error) !== "ENOENT") throw error;
  }
}

function acquire(lock: string): number {
  for (;;) {
    try {
      return fs.openSync(lock, "wx");
    } catch (error) {
      if (codeOf(error) !== "EEXIST") throw error;
    }
    removeIfAbandoned(lock);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
  }
}

/** Makes runs on one directory take turns, so that it never holds a mix of two. */
export function withLock<Result>(directory: string, work: () => Result): Result {
  const lock = `${directory}/${LOCK_FILE}`;
  const descriptor = acquire(lock);
  try {
    fs.writeSync(descriptor, String(process.pid));
    return work();
  } finally {
    fs.closeSync(descriptor);
    if (fs.existsSync(lock)) fs.unlinkSync(lock);
  }
}
