// Makes that would write to the same files take turns.
import { type Holder, Lock } from "../output/lock.ts";
import { Stop } from "./layout.ts";

const LOCK_FILE = ".newconfig-make.lock";
/** The locks of the makes that this one runs under. It would wait for them for ever. */
const HELD_ABOVE = "NEWCONFIG_LOCKS";
/** Nothing is built in a directory that is not there or cannot be written, so it needs no lock. */
const NO_PLACE = ["ENOENT", "EACCES", "EROFS", "EPERM"];

/** A make's lock on one directory. */
export class Turn {
  private readonly file: string;
  private readonly what: string;
  private readonly isShared: boolean;
  private lock: Lock | undefined;

  /** A directory that `isShared` is one of the tree's, which the makes of all build directories use. */
  constructor(directory: string, isShared: boolean) {
    this.file = Turn.lockIn(directory);
    this.what = isShared ? `may build a payload in ${directory}` : `is at work in ${directory}`;
    this.isShared = isShared;
  }

  static lockIn(directory: string): string {
    return `${directory}/${LOCK_FILE}`;
  }

  take(): void {
    if (this.lock) return;
    const above = process.env[HELD_ABOVE]?.split(" ") ?? [];
    let hasSaidSo = false;
    const isOurOwn = ({ pids }: Holder): boolean => above.includes(String(pids[0]));
    try {
      this.lock = Lock.take(this.file, (holder) => {
        if (holder.isElsewhere)
          throw new Stop(`a make on ${holder.host} ${this.what}. If it has ended, delete ${this.file}`);
        if (isOurOwn(holder)) throw new Stop(`the make that started this one ${this.what}`);
        if (!hasSaidSo)
          console.error(`newconfig: waiting for another make (process ${holder.pids[0]}), which ${this.what}`);
        hasSaidSo = true;
        return "wait";
      });
    } catch (error) {
      if (!this.isShared || !NO_PLACE.includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
    }
    process.env[HELD_ABOVE] = [...new Set([...above, String(process.pid)])].join(" ");
  }

  /** If we are killed, the turn lasts as long as this process does. */
  shareWith(pid: number): void {
    this.lock?.shareWith(pid);
  }

  leave(): void {
    this.lock?.release();
    this.lock = undefined;
  }
}
