// Which options a source may use. Every source reads config.h, so the compiler's list cannot tell.

const DEFINITION = /^#define CONFIG_(\w+) .*\n/gm;

/** The names, without `CONFIG_`, that differ between two texts of config.h. Undefined if anything else does. */
export function changedOptions(before: string, after: string): string[] | undefined {
  if (before === after) return [];
  if (before.replace(DEFINITION, "") !== after.replace(DEFINITION, "")) return undefined;
  const [old, now] = [before, after].map(
    (text) => new Map(Array.from(text.matchAll(DEFINITION), ([line, name = ""]) => [name, line])),
  ) as [Map<string, string>, Map<string, string>];
  return [...new Set([...old.keys(), ...now.keys()])].filter((name) => old.get(name) !== now.get(name));
}

/** The macro itself names no option: each of its uses does. */
const CONFIG_MACRO = /^[ \t]*#[ \t]*define[ \t]+CONFIG\((\w+)\)[ \t]+(?:\w+\()?CONFIG_[ \t]*##[ \t]*\1\)?[ \t]*$/gm;

/** The starts of the names that the preprocessor may put together. An empty one stands for any name. */
function prefixesIn(text: string): string[] {
  // `CONFIG_UART##n`, or `CAT(CONFIG_UART, n)`.
  const prefixes = Array.from(text.matchAll(/\bCONFIG_?(\w*)\s*(?:##|,|\))/g), ([, prefix = ""]) => prefix);
  for (const { 1: word = "", 2: next, index } of text.matchAll(/\bCONFIG\s*\(\s*(\w*)\s*(##|[^\s])/g)) {
    const line = text.slice(text.lastIndexOf("\n", index) + 1, index);
    const parameters = /^\s*#\s*define\s+\w+\(([^)]*)\)/.exec(line)?.[1]?.match(/\w+/g);
    const isPassedOn = parameters?.includes(word) || word === "__VA_ARGS__";
    if (isPassedOn) prefixes.push("");
    else if (next === "##") prefixes.push(word);
  }
  return prefixes;
}

/** A test for whether a source, a header or a command may use one of these options. It errs towards yes. */
export function namesAnyOf(options: readonly string[]): (text: string) => boolean {
  if (options.length === 0) return () => false;
  const whole = new RegExp(`\\b(?:CONFIG_)?(?:${options.join("|")})\\b`);
  return (source) => {
    const text = source.replace(/\\\r?\n/g, "");
    if (whole.test(text)) return true;
    if (!text.includes("CONFIG")) return false;
    const prefixes = prefixesIn(text.replace(CONFIG_MACRO, ""));
    return prefixes.some((prefix) => options.some((option) => option.startsWith(prefix)));
  };
}
