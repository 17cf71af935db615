import { expect } from "vitest";
import { newconfig, read, scratch } from "../support/disk.ts";
import { runProgram, succeeds, testWith } from "../support/tools.ts";
import { treeFiles } from "../support/tree.ts";

/** The rows of text that Graphviz draws. It must have no complaint. */
function drawn(graph) {
  const { status, stdout, stderr } = runProgram("dot", ["-Tsvg"], { input: graph });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return [...stdout.matchAll(/>([^<]*)<\/text>/g)].map(([, row]) => row.replaceAll("&amp;", "&"));
}

const treeOf = (pieces) => succeeds(newconfig(scratch(treeFiles(pieces)), "tree", ".", "--format", "dot"));
const twice = (chip) => `${chip}\n${chip}`;

for (const character of ["W", "&", "😀"]) {
  const text = `x${character.repeat(20_000)}`;

  testWith("dot")(`Graphviz draws all of a very long register of ${character}`, () => {
    expect(drawn(treeOf({ board: `chip chips/bridge register "a" = "${text}" end` })).join("")).toContain(text);
  });

  testWith("dot")(`Graphviz draws all of a very long label of ${character} in static.dot`, () => {
    const top = scratch(treeFiles({ board: twice(`chip chips/bridge "${text}" end`) }));
    succeeds(newconfig(top, "."));
    expect(drawn(read(top, "build/one/static.dot")).join("")).toContain(text);
  });
}

testWith("dot")("a box with more rows than Graphviz can place says how many are left out", () => {
  const registers = Array.from({ length: 5000 }, (_, index) => `register "r${index}" = "1"`).join("\n");
  const rows = drawn(treeOf({ board: twice(`chip chips/bridge ${registers} end`) }));
  expect(rows.slice(-2)).toEqual(["r1998 = 1", "… 3001 more"]);
});
