// `impact --expect`.

import type { Impact } from "../compare/impact.ts";
import { countOf } from "../source/phrases.ts";
import { EXIT, type ExitStatus, type Terminal, WrongCall } from "../terminal/terminal.ts";

const MOST_NAMES = 20;

export function expectedNames(flags: readonly string[]): string[] {
  const names = flags.flatMap((list) => list.split(",")).map((name) => name.trim());
  if (names.includes("")) throw new WrongCall("--expect takes none, or names with commas between them");
  if (names.includes("none") && names.length > 1) throw new WrongCall("--expect none cannot go with names");
  return names.filter((name) => name !== "none");
}

/** A name may also be given as other commands take it: as a board's symbol, or as its directory. */
function matcher(wanted: string): RegExp {
  const wildcards = wanted.replace(/^(CONFIG_)?BOARD_|^(targets|configs)\/|\/$/g, "");
  const pattern = wildcards.replace(/\*+|[^\w]/g, (one) => (one[0] === "*" ? ".*" : one === "?" ? "." : `\\${one}`));
  return new RegExp(`^${pattern}(/Config\\.lb|/board\\.config)?$`, "s");
}

export function checkExpectations({ err }: Terminal, { targets }: Impact, expected: readonly string[]): ExitStatus {
  const names = targets.map(({ name }) => name);
  const matchers = expected.map(matcher);
  const idle = expected.filter(
    (wanted, index) => !names.some((name) => name === wanted || matchers[index]?.test(name)),
  );
  if (idle.length > 0) err.writeLines([`note: no target that changes matches ${idle.join(", ")}`]);
  const others = names.filter((name) => !expected.includes(name) && !matchers.some((one) => one.test(name)));
  if (others.length === 0) return EXIT.success;
  const more = others.length > MOST_NAMES ? ` and ${others.length - MOST_NAMES} more` : "";
  err.write(`${err.paint("red", "error")}: `);
  err.writeLines([
    `${countOf(others.length, "target")} changed against --expect: ${others.slice(0, MOST_NAMES).join(", ")}${more}`,
  ]);
  return EXIT.fault;
}
