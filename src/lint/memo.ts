/** What the targets of one tree have worked out, so that the next target need not. */
export class Memo {
  private readonly results = new Map<unknown, WeakMap<object, unknown>>();

  /** `work` runs once for each subject. It is known by its identity, so it must not be made anew for each call. */
  of<Subject extends object, Result>(work: (subject: Subject, memo: Memo) => Result, subject: Subject): Result {
    let known = this.results.get(work);
    if (!known) {
      known = new WeakMap();
      this.results.set(work, known);
    }
    if (!known.has(subject)) known.set(subject, work(subject, this));
    return known.get(subject) as Result;
  }
}
