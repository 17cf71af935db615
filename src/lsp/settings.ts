export interface Settings {
  /** The target to evaluate other files through. */
  readonly target?: string;
  /** The tree's top, for files that are not under it. */
  readonly tree?: string;
}

const text = (value: unknown): string | undefined => (typeof value === "string" && value !== "" ? value : undefined);

export function settingsOf(given: unknown): Settings {
  const { target, tree } = (given ?? {}) as Record<string, unknown>;
  return { target: text(target), tree: text(tree) };
}
