import fs from "node:fs";
import { expect, test } from "vitest";
import { ROOT, read, scratch } from "../support/disk.ts";
import { grammarOf } from "../support/grammars.ts";
import { runProgram, succeeds } from "../support/tools.ts";

const llgen = (cwd, args, input) => runProgram(process.execPath, [`${ROOT}/bin/llgen.js`, ...args], { cwd, input });

const UNTYPED = `parser Calculator:
    ignore: r'\\s+'
    token END: "$"
    token NUM: "[0-9]+"
    rule goal: sum END {{ return sum }}
    rule sum: NUM {{ let n = Number(NUM) }} ( "[+]" NUM {{ n += Number(NUM) }} )* {{ return n }}
`;

const NAMESAKES = `class Scanner {}
interface Decision { word: string }
export class ParseError {}
%%
parser JSON:
    token WORD: "[a-z]+"
    rule a -> Decision: "-" [ WORD ] {{
        // @ts-expect-error: it may not have been read
        WORD.length
    }} "," WORD {{ return { word: WORD } }}
`;

test("build writes parsers that stand alone and pass strict type checking", () => {
  const cwd = scratch({
    "untyped.g": `${UNTYPED}%%\nconsole.log(Calculator.goal("40 + 2"));`,
    "tree.g": grammarOf('option: "backtrack" rule if<<depth>>: "x" if<<depth + 1>>? | "x" "y"'),
    "nodes.g": `parser Nodes: rule a: "x"+
%%
const count: number = Nodes.a("xx", { builder: { token: () => 1, rule: (_, all: number[]) => all.length } });
console.log(Nodes.a("xx").children.length, count);`,
    "namesakes.g": NAMESAKES,
  });
  fs.cpSync(`${ROOT}/grammar/examples`, cwd, { recursive: true });
  const outputs = fs.readdirSync(cwd).map((grammar) => {
    succeeds(llgen(cwd, ["build", grammar, "-o", `${grammar}.ts`]));
    return `${grammar}.ts`;
  });
  const flags = ["--strict", "--noUncheckedIndexedAccess", "--target", "es2020", "--module", "commonjs"];
  expect(
    runProgram(process.execPath, [`${ROOT}/node_modules/typescript/bin/tsc`, ...flags, ...outputs], { cwd }).output,
  ).toBe("");
  expect(runProgram(process.execPath, ["untyped.g.js"], { cwd }).output).toBe("42\n");
  expect(runProgram(process.execPath, ["nodes.g.js"], { cwd }).output).toBe("2 2\n");
  const misparse = 'require("./namesakes.g.js").JSON.a("1")';
  expect(runProgram(process.execPath, ["-e", misparse], { cwd }).output).toContain('ParseError: 1:1: expected "-"');
});

const TYPED = `import { basename } from "node:path";
import type { Stats } from "node:fs";
enum Unit { Ten = 10 }
%%
parser Typed:
    option: "backtrack"
    token NUM: "[0-9]+"
    rule a<<file: string>> -> string:
        ( NUM "x" | NUM "y" ) {{ return basename(file) + (Number(NUM) as number) * Unit.Ten }}
`;

test.each([
  ["parser.mjs", "commonjs", "import"],
  ["parser.cjs", "module", "require"],
  ["deep/parser.js", "module", "import"],
  ["deep/parser.js", "commonjs", "require"],
  ["parser.js", undefined, "require"],
  ["parser.js", undefined, "import"],
])("build -o %s in a package of type %s writes JavaScript for %s", (out, type, load) => {
  const cwd = scratch({
    "typed.g": TYPED,
    "package.json": JSON.stringify({ type }),
    "use.cjs": `Promise.resolve(${load}("./${out}")).then(({ Typed }) => {
      console.log(Typed.a("4y", "/dev/tty"));
      try { Typed.a("4z", "") } catch (error) { console.log(error.name, error.column) }
    });`,
  });
  const canLoadRuntime = out.endsWith(".mjs") || process.features.require_module;
  for (const flags of canLoadRuntime ? [[], ["--runtime", `${ROOT}/dist/llgen-runtime.js`]] : [[]]) {
    succeeds(llgen(cwd, ["build", "typed.g", "-o", out, ...flags]));
    expect(runProgram(process.execPath, ["use.cjs"], { cwd }).stdout).toBe("tty40\nParseError 2\n");
  }
});

test.each(["sum.ts", "sum.mts", "sum.cts", "sum"])("build -o %s writes TypeScript", (out) => {
  const cwd = scratch({ "sum.g": UNTYPED });
  succeeds(llgen(cwd, ["build", "sum.g", "-o", out]));
  expect(read(cwd, out)).toBe(llgen(cwd, ["build", "sum.g"]).stdout);
});

test.each([
  [{ "a.g": `const here = import.meta.url;\n%%\n${UNTYPED}`, "package.json": "{}" }, "write a .mjs file"],
  [{ "a.g": UNTYPED, "package.json": "{" }, "cannot tell the kind of module"],
])("build writes no JavaScript that Node cannot load: case %#", (files, words) => {
  const cwd = scratch(files);
  expect(llgen(cwd, ["build", "a.g", "-o", "a.js"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(words),
  });
  expect(fs.existsSync(`${cwd}/a.js`)).toBe(false);
});

test.each([[["check", "bar.g"]], [["build", "bar.g"]], [["run", "bar.g", "a"]]])(
  "llgen %j warns, and goes on",
  (args) => {
    const { status, stderr } = llgen(scratch({ "bar.g": grammarOf('rule a: "1" "|" "2"') }), args, "1 2");
    expect(stderr).toContain("warning[empty-token]: this pattern matches only the empty text");
    expect(status).toBe(0);
  },
);

test("run prints JSON from a file or standard input, and traces to standard error", () => {
  const cwd = scratch({ "sum.g": UNTYPED, input: "1 + 2" });
  expect(llgen(cwd, ["run", "sum.g", "goal", "input"])).toMatchObject({ status: 0, stdout: "3\n", stderr: "" });
  expect(llgen(cwd, ["run", "sum.g", "sum", "--trace"], "4+5")).toMatchObject({
    stdout: "9\n",
    stderr: 'sum\n  NUM "4"\n  "+"\n  NUM "5"\n',
  });
});

test("run shows a parse error with its line, a caret and the rules", () => {
  const { status, stderr } = llgen(scratch({ "sum.g": UNTYPED }), ["run", "sum.g", "goal"], "1 +\n");
  expect(stderr).toContain(
    "expected NUM, found the end of the input\n --> <stdin>:1:4\n  |\n1 | 1 +\n  |    ^\n  = note: in goal > sum",
  );
  expect(status).toBe(1);
});

test("check exits with 1 and a place for a conflict, and dumps the sets", () => {
  const cwd = scratch({ "sum.g": UNTYPED, "bad.g": grammarOf('rule a: "x" | "x"') });
  expect(llgen(cwd, ["check", "bad.g"])).toMatchObject({ status: 1, stderr: expect.stringContaining("--> bad.g:2:9") });
  expect(llgen(cwd, ["check", "sum.g", "--dump"]).stdout).toContain(
    'rule sum: NUM ("+" NUM)*\n  FIRST:  NUM\n  FOLLOW: END\n',
  );
  expect(llgen(cwd, ["build", "bad.g", "-o", "bad.ts"]).status).toBe(1);
  expect(fs.existsSync(`${cwd}/bad.ts`)).toBe(false);
});

test.each([
  [["check", "none.g"]],
  [["run", "sum.g", "gaol"]],
  [["run", "sum.g", "goal", "none"]],
  [["build", "sum.g", "-o", "sum.g"]],
  [[]],
])("llgen %j is a wrong call", (args) => expect(llgen(scratch({ "sum.g": UNTYPED }), args, "").status).toBe(2));
