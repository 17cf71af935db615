import fc from "fast-check";
import { expect, test } from "vitest";
import { failureOf } from "../../../src/languages/kconfig/explain/conditions.ts";
import { rowsOf } from "../../../src/languages/kconfig/settings-data.ts";
import { createSolver } from "../../../src/languages/kconfig/solve/solver.ts";
import { fileOf, registryOf, settingsOf } from "../../support/kconfig.ts";
import { settings } from "../../support/mutations.ts";

const VALUES = {
  bool: ["y", "n"],
  int: ["0", "5", "16"],
  hex: ["0x0", "0x10"],
  string: ['""', '"5"', '"$(obj)"', '"/1"'],
};
const COUNT = 14;

/** Conditions name earlier symbols and selects later ones, so there is no cycle. */
function randomTree(random) {
  const pick = (items) => items[random.next().value % items.length];
  const sometimes = (text) => pick([text, "", ""]);
  const symbols = [];
  const term = () => pick([...symbols.map(({ name }) => name), "y"]);
  const simple = () =>
    pick([term(), `!${term()}`, `${term()} ${pick(["=", "<", "!="])} ${pick(pick(Object.values(VALUES)))}`]);
  const condition = () => pick([simple(), `${simple()} ${pick(["&&", "||"])} ${simple()}`]);
  const guard = () => sometimes(` if ${condition()}`);
  const config = (name, type) => [
    `config ${name}\n${type} ${pick([`"p"${guard()}`, '"p"', ""])}`,
    sometimes(`depends on ${condition()}`),
    sometimes(`default ${term()}${guard()}`),
    sometimes(`default ${pick(VALUES[type])}${guard()}`),
    sometimes(`range 1 ${term()}${guard()}`),
    sometimes(`${pick(["select", "imply"])} S${symbols.length + pick([3, 4, 5])}${guard()}`),
  ];
  const text = [];
  while (symbols.length < COUNT) {
    const types = pick([["bool"], ["bool"], [pick(Object.keys(VALUES))], ["bool", "bool", "bool"]]);
    const added = types.map((type, index) => ({ name: `S${symbols.length + index}`, type }));
    const entries = added.flatMap(({ name, type }) => config(name, type));
    const head = [
      `choice\nprompt "c"${guard()}`,
      sometimes("optional"),
      sometimes(`default ${pick(added).name}${guard()}`),
    ];
    const body = added.length > 1 ? [...head, ...entries, "endchoice"] : entries;
    const menu = [`menu "m"\nvisible if ${condition()}`, ...body, "endmenu"];
    text.push(...pick([body, body, [`if ${condition()}`, ...body, "endif"], menu]));
    symbols.push(...added);
  }
  const line = ({ name, type }) => sometimes(`CONFIG_${name}=${pick(VALUES[type])}`);
  return { kconfig: text.join("\n"), targets: [1, 1, 2, 3].map((n) => [symbols.map(line).join("\n"), `/${n}`]) };
}

const trees = fc.infiniteStream(fc.noBias(fc.nat())).map(randomTree);
const runs = { ...settings, numRuns: settings.numRuns / 2 };

test("a solution that starts from the one before equals one from scratch, and outlives later ones", () => {
  const property = fc.property(trees, ({ kconfig, targets }) => {
    const registry = registryOf(kconfig);
    expect(registry.errors).toEqual([]);
    const [solver, rows] = [createSolver(registry), rowsOf(registry)];
    const solveWith = (one, [text, buildDirectory]) => one.solve(settingsOf(text).settings, { buildDirectory });
    const summary = (solution, shared?) => [
      solution.values.states,
      solution.values.texts,
      ["dot-config", "defconfig", "config.h"].map((name) => fileOf(solution, name, shared)),
    ];
    const inTurn = targets.map((target) => solveWith(solver, target));
    const alone = targets.map((target) => solveWith(createSolver(registry), target));
    expect(inTurn.map((solution) => summary(solution, rows))).toEqual(alone.map((solution) => summary(solution)));
  });
  fc.assert(property, runs);
});

test("a prompt, default or range acts just when none of the conditions around it fails", () => {
  const property = fc.property(trees, ({ kconfig, targets: [[text, buildDirectory]] }) => {
    const registry = registryOf(kconfig);
    const { values } = createSolver(registry).solve(settingsOf(text).settings, { buildDirectory });
    const clauses = registry.symbols.flatMap(({ prompts, defaults, ranges }) => [...prompts, ...defaults, ...ranges]);
    expect(clauses.map((clause) => !failureOf(values, clause))).toEqual(clauses.map(({ when }) => values.isOn(when)));
  });
  fc.assert(property, runs);
});

test("each of many boards gets its own default, and only its own unmet dependency", () => {
  const boards = Array.from({ length: 80 }, (_, index) => `B${index}`);
  const members = boards.map((name) => `config ${name}\nbool "b"\n${name === "B70" ? "select NEEDY\n" : ""}`);
  const defaults = boards.slice(1).map((name) => `default "${name}" if ${name}\n`);
  const registry = registryOf(
    `choice\nprompt "c"\n${members.join("")}endchoice\nconfig DIR\nstring\n${defaults.join("")}` +
      "config NEEDY\nbool\ndepends on B1\n",
  );
  const solver = createSolver(registry);
  const found = ["B3", "B70", "B79", "B0", "B70"].map((name) => {
    const { values, errors } = solver.solve(settingsOf(`CONFIG_${name}=y`).settings, { buildDirectory: "/b" });
    const on = boards.filter((board) => values.isOn(registry.words.get(board).id));
    return `${on} "${values.text(registry.words.get("DIR"))}" ${errors.length}`;
  });
  expect(found).toEqual(['B3 "B3" 0', 'B70 "B70" 1', 'B79 "B79" 0', 'B0 "" 0', 'B70 "B70" 1']);
});
