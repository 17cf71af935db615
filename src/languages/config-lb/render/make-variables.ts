/** A line of make that sets a variable. */
export interface MakeAssignment {
  readonly name: string;
  readonly line: string;
}

/** The variables that make text reads, as `$(NAME)`, `${NAME}` or `$(call NAME,…)`. Functions count too. */
export function referencesIn(text: string): string[] {
  if (!text.includes("$")) return [];
  return text.match(/(?<=\$[({](?:call\s+)?)[-\w.]+/g) ?? [];
}

export function assignmentsAmong(lines: readonly string[]): MakeAssignment[] {
  return lines.flatMap((line) => {
    const name = /^(?:(?:export|override)\s+)*([-\w.]+?)\s*(?:[+?!]|:*)=/.exec(line)?.[1];
    return name === undefined ? [] : [{ name, line }];
  });
}

/** The assignments that can bear on some variables, in their order. */
export function assignmentsBehind(names: readonly string[], assignments: readonly MakeAssignment[]): MakeAssignment[] {
  const needed = new Set(names);
  for (const wanted of needed) {
    for (const { name, line } of assignments)
      if (name === wanted) for (const reference of referencesIn(line)) needed.add(reference);
  }
  return assignments.filter(({ name }) => needed.has(name));
}
