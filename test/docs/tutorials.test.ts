import { expect } from "vitest";
import { NEWCONFIG, ROOT, read, scratch } from "../support/disk.ts";
import { runProgram, succeeds, testWith } from "../support/tools.ts";

const SEPARATOR = "--- next block ---";

/** Shown output as a pattern. A line with only an ellipsis stands for any lines. */
function patternOf(shown) {
  const parts = shown.split(/^…\n/m).map((part) => part.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&"));
  return new RegExp(`^${parts.join("(?:.*\n)*?")}$`);
}

/** Runs a page's `sh` blocks in one shell. A `text` block is the output of the block before it. */
function follow(page, { cwd, env }) {
  const blocks = [...read(ROOT, "docs", page).matchAll(/^```(\w*)\n(.*?)^```$/gms)];
  const steps = blocks.flatMap(([, language, commands], index) => {
    const [, nextLanguage, next] = blocks[index + 1] ?? [];
    return language === "sh" ? [{ commands, shown: nextLanguage === "text" ? next : undefined }] : [];
  });
  const script = steps.map(({ commands }) => commands).join(`echo '${SEPARATOR}'\n`);
  const result = runProgram("sh", ["-e", "-c", `newconfig() { "$NODE" "$NEWCONFIG" "$@"; }\n${script}`], {
    cwd,
    env: { NODE: process.execPath, NEWCONFIG, ...env },
  });
  succeeds(result);
  expect(result.stderr).not.toMatch(/\b(warning|note)[:[]/);

  const outputs = result.stdout.replaceAll("\r", "").split(`${SEPARATOR}\n`);
  expect(steps.filter(({ shown }) => shown)).toHaveLength(blocks.length - steps.length);
  for (const [index, { shown }] of steps.entries()) if (shown) expect(outputs[index]).toMatch(patternOf(shown));
}

testWith(
  "git",
  "make",
  "gcc",
)("the coreboot tutorial adds its variant, and prints what it shows", () => {
  const home = scratch({ ".gitconfig": "[user]\nname = Reader\nemail = reader@example.org\n" });
  follow("coreboot/tutorial.md", { cwd: ROOT, env: { HOME: home } });
});

testWith(
  "make",
  "gcc32",
  "qemu",
)("the Config.lb tutorial boots its board, without a warning", () => {
  follow("config-lb/tutorial.md", { cwd: scratch(), env: {} });
});
