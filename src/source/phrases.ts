/** "a", "a or b", "a, b or c". */
export function listOf(items: readonly string[], conjunction: "and" | "or"): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

/** "1 image", "2 images". */
export function countOf(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Keeps text from a file short enough for a message. */
export function abridge(text: string, length = 60): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}

/** The first few of a list that may be long. */
export function someOf(items: readonly string[], most = 5): string {
  const shown = items.slice(0, items.length > most ? most - 1 : most).map((item) => abridge(item));
  return listOf(shown.length < items.length ? [...shown, `${items.length - shown.length} more`] : shown, "and");
}
