import fc from "fast-check";
import { expect, test } from "vitest";
import { generated, run } from "../../support/tree.ts";

/** What static.c says of each device. */
function devicesOf(board) {
  const source = generated(run({ board, files: { "src/arch/x/Config.lb": "" } }))["one/static.c"];
  const devices = [...source.matchAll(/^struct device (\w+) = \{(.*?)^\};/gms)].map(([, name, body]) => {
    const pointer = (field) => new RegExp(`\\.${field} = &([^,]+),`).exec(body)?.[1];
    const links = [...body.matchAll(/\[\d+\] = \{(.*)\}/g)].map(([, link]) => /children = &(\w+)/.exec(link)?.[1]);
    return {
      name,
      bus: pointer("bus"),
      sibling: pointer("sibling"),
      next: pointer("next"),
      info: pointer("chip_info"),
      links,
    };
  });
  return { devices, last: /last_dev_p = &(\w+)\.next/.exec(source)[1] };
}
const siblingsOf = (board) =>
  devicesOf(board)
    .devices.map(({ name, sibling }) => `${name}>${sibling ?? ""}`)
    .join(" ");

test("better: devices after a chip with none are kept", () => {
  expect(siblingsOf("device pci 0.0 on end chip chips/plain end device pci 1.0 on end")).toBe(
    "dev_root> _dev1>_dev3 _dev3>",
  );
});

test("better: devices after two chips that close together are kept", () => {
  const board = "chip chips/plain chip chips/plain device pci 0.0 on end end end device pci 1.0 on end";
  expect(siblingsOf(board)).toBe("dev_root> _dev3>_dev4 _dev4>");
});

test("better: a board may have no device", () => {
  expect(devicesOf("")).toEqual({
    devices: [{ name: "dev_root", bus: "dev_root.link[0]", links: [undefined] }],
    last: "dev_root",
  });
});

test("arch takes a number but stays out of the tree", () => {
  expect(siblingsOf("arch x device pci 5.0 on end end device pci 0.0 on end")).toBe("dev_root> _dev3>");
});

const { parts } = fc.letrec((tie) => ({
  parts: fc.oneof(
    { maxDepth: 4, depthSize: "large" },
    fc.constant([]),
    fc.array(tie("part"), { minLength: 1, maxLength: 4 }),
  ),
  part: fc.record({
    head: fc.constantFrom("pci 0.0", "pci 0.0", "pci 1.0", "i2c 0", "bridge", "plain"),
    parts: tie("parts"),
  }),
}));
const isChip = ({ head }) => !head.includes(" ");
const written = (list) =>
  list
    .map((part) => `${isChip(part) ? `chip chips/${part.head}` : `device ${part.head} on`} ${written(part.parts)} end`)
    .join("\n");

/** Flattens the parts into rows first, and then answers each question by searching the rows. */
function model(list) {
  const rows = [{ number: 0, head: "root root" }];
  const flatten = (children, parent) => {
    let previous: object | undefined;
    for (const { head, parts: inner } of children) {
      const row = { number: rows.length, head, parent, previous };
      previous = row;
      rows.push(row);
      flatten(inner, row);
    }
  };
  flatten(list, rows[0]);
  const owner = (row) => (!isChip(row) && row.previous?.head === row.head ? owner(row.previous) : row);
  const nearest = (row, wanted) => row.parent && (wanted(row.parent) ? row.parent : nearest(row.parent, wanted));
  const above = (row) => nearest(row, (one) => !isChip(one));
  const nameOf = (row) => row && (row.number === 0 ? "dev_root" : `_dev${row.number}`);
  const linksOf = (row) => rows.filter((one) => owner(one) === row);
  const devices = rows.filter((row) => !isChip(row) && owner(row) === row);
  const described = devices.map((row, index) => {
    const link = above(row) ?? row;
    const chip = nearest(row, isChip);
    const links = linksOf(row).map((one) => nameOf(devices.find((device) => above(device) === one)));
    return {
      name: nameOf(row),
      bus: `${nameOf(owner(link))}.link[${linksOf(owner(link)).indexOf(link)}]`,
      sibling: nameOf(devices.slice(index + 1).find((device) => above(device) === above(row))),
      next: nameOf(devices[index + 1]),
      info: chip?.head === "bridge" ? `chips_bridge_info_${chip.number}` : undefined,
      links: index > 0 && links.length === 1 && !links[0] ? [] : links,
    };
  });
  return { devices: described, last: described.at(-1).name };
}

test("any nesting of chips and devices is linked as a simple model says", () => {
  fc.assert(
    fc.property(parts, (list) => void expect(devicesOf(written(list))).toEqual(model(list))),
    { seed: 2004, numRuns: 400 },
  );
});
