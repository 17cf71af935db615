import { expect, test } from "vitest";
import { RULES } from "../../src/trees/boards/rules.ts";
import { ROOT, read } from "../support/disk.ts";
import { BOARD, boardFiles, inDomain, lintFiles } from "../support/linted-board.ts";

const [introduction, ...sections] = read(ROOT, "docs/coreboot/lint.md").split(/^### /m);

/** The files of an example, each of which starts with its name as a comment. */
function filesIn(section) {
  const [, block] = /^```\n(.*?)^```$/ms.exec(section.slice(section.indexOf("```\n# ")));
  const parts = block.split(/^# ([-\w]+\.(?:cb|config)|Kconfig)\n/m).slice(1);
  return Object.fromEntries(parts.flatMap((name, index) => (index % 2 === 0 ? [[name, parts[index + 1]]] : [])));
}

const examples = sections.map((section) => [section.split("\n")[0], section]);

test("every rule has a section", () => {
  expect(examples.map(([name]) => name).sort()).toEqual(RULES.map(({ name }) => name).sort());
});

test.each(examples)("the example of %s gives the finding that it shows, and no other", (name, section) => {
  const given = filesIn(section);
  const [settings, unused] = [given["board.config"], given["overridetree-old.cb"]];
  const files = boardFiles({
    chipset: filesIn(introduction)["chipset.cb"],
    base: given["devicetree.cb"],
    variants: { wren: given["overridetree.cb"] ?? "" },
    kconfig: given.Kconfig,
    files: {
      ...(settings && { "configs/config.wren": settings }),
      ...(unused && { [`${BOARD}/overridetree-old.cb`]: inDomain(unused) }),
    },
  });
  const findings = lintFiles(files, { warn: [name] });
  expect(findings.map(({ code, severity, message }) => [code, `> ${severity}: ${message}`])).toEqual([
    [name, /^> .*/m.exec(section)[0]],
  ]);
  expect(findings[0].help).toBeTruthy();
});
