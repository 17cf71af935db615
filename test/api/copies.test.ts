import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { configure, configureAll, diskFiles, explain, formatDiagnostic, lint, render, write } from "../../src/index.ts";
import { contentsOf, scratch } from "../support/disk.ts";
import { run, sound, treeFiles } from "../support/tree.ts";

const PIECES = {
  global: "option A = 1 << 2 + 3",
  board: `object a.o object b.o default B = 5
    chip chips/bridge register "a" = "1" register "a" = "2"
      device pci 1.0 on io 1 = 2 end device pci 2.0 on io 1 = 2 end device pci 1.0 on end
    end`,
  after: 'romimage "two" option B = 7 end buildrom all.rom 4096 "one" "two"',
};

const pick = (value, names) => Object.fromEntries(names.split(" ").map((name) => [name, value[name]]));

// These copy what the published types show, and nothing else.
function copyPart(part) {
  const shared = { ...pick(part, "kind number parent"), children: part.children.map(copyPart) };
  if (part.kind !== "device") return { ...shared, ...pick(part, "path label registers") };
  const resources = part.resources.map((resource) => pick(resource, "kind index base"));
  return { ...shared, ...pick(part, "bus address enabled"), resources };
}
const copyImage = ({ name, options, root, objects }) => ({
  name,
  options: new Map([...options].map(([key, option]) => [key, pick(option, "name value text exported comment")])),
  root: copyPart(root),
  objects: objects.map((object) => pick(object, "list name source")),
});
const shallowCopy = (configuration) =>
  pick(configuration, "file tree edition mainboard buildDirectory images roms inputs");
const deepCopy = (configuration) => ({
  ...shallowCopy(configuration),
  images: configuration.images.map(copyImage),
  roms: configuration.roms.map(({ file, size, images }) => ({ file, size, images: images.map(copyImage) })),
});
const copyResult = (result) => pick(result, "target configuration diagnostics messages");

const filesOf = (configuration) => Object.fromEntries(render(configuration).output.files);
const withFirstImage = (configuration, change) => ({
  ...configuration,
  images: configuration.images.with(0, { ...configuration.images[0], ...change(configuration.images[0]) }),
});

test.each([
  ["spread", (configuration) => ({ ...configuration })],
  ["picked", shallowCopy],
  ["picked, with new lists", (one) => ({ ...shallowCopy(one), inputs: [...one.inputs], images: [...one.images] })],
  ["picked at every level", deepCopy],
])("a configuration that is %s gives what its original does", (_, copyOf) => {
  const result = run(PIECES);
  const [original, copy] = [sound(result), copyOf(sound(result))];
  expect(filesOf(copy)).toEqual(filesOf(original));
  expect(lint(result).length).toBeGreaterThan(3);
  expect(lint({ ...copyResult(result), configuration: copy })).toEqual(lint(result));
  for (const name of ["B", "a.o"]) {
    expect(explain(copy, name)).toEqual(explain(original, name));
    expect(explain(copy, name, [copyImage(original.images[1])])).toEqual(explain(original, name, [original.images[1]]));
  }
});

test("what a copy changes takes effect", () => {
  const original = sound(run(PIECES));
  expect(filesOf({ ...original, buildDirectory: "/elsewhere" })).toEqual(
    filesOf(sound(run(PIECES, { out: "/elsewhere" }))),
  );

  const withoutB = withFirstImage(original, ({ objects }) => ({ objects: objects.slice(0, 1) }));
  expect(filesOf(withoutB)["one/Makefile"]).not.toContain("falcon/b.o");
  expect(explain(withoutB, "b.o").images.map(({ built }) => built)).toEqual([false, true]);

  const pruned = withFirstImage(original, ({ root }) => {
    const [chip] = root.children;
    return { root: { ...root, children: [{ ...chip, children: chip.children.slice(0, 1) }] } };
  });
  const board = 'chip chips/bridge register "a" = "2" device pci 1.0 on io 1 = 2 end end';
  expect(filesOf(pruned)["one/static.c"]).toBe(filesOf(sound(run({ board })))["one/static.c"]);

  const onlySecond = { ...original, images: original.images.slice(1), roms: [] };
  expect(Object.keys(filesOf(onlySecond)).filter((name) => name.endsWith("static.c"))).toEqual(["two/static.c"]);
});

test.each([
  ["made by hand", (one) => ({ ...deepCopy(one), inputs: [] }), "this configuration does not come from configure()"],
  [
    "of another edition",
    (one) => ({ ...one, edition: "2004" }),
    "this configuration was evaluated for the edition 2010",
  ],
  [
    "with a new image",
    (one) => ({ ...one, images: [{ ...copyImage(one.images[0]), name: "x" }] }),
    "the image x does not come from configure()",
  ],
  [
    "with a new chip",
    (one) => withFirstImage(one, ({ root }) => ({ root: { ...root, path: "x" } })),
    "x is not part 0 of the image one",
  ],
])("a configuration %s is refused", (_, make, message) => {
  const configuration = make(sound(run(PIECES)));
  const error = { code: "not-configured", severity: "error", message };
  expect(render(configuration)).toMatchObject({ output: undefined, diagnostics: [error] });
  expect(lint({ target: "t", configuration, diagnostics: [], messages: [] })).toMatchObject([error]);
  expect(() => explain(configuration, "A")).toThrow(message);
});

test("a copy of a failed result is still linted", () => {
  const top = scratch(treeFiles({ global: "option A = 1 << 2 + 3 option UNKNOWN = 1" }));
  fs.cpSync(`${top}/board.config`, `${top}/targets/a.lb`);
  for (const result of [configure({ config: top }), ...configureAll({ tree: top })]) {
    expect(lint(result).map(({ code }) => code)).toContain("surprising-precedence");
    expect(lint({ ...copyResult(result), diagnostics: result.diagnostics.map((one) => ({ ...one })) })).toEqual(
      lint(result),
    );
    expect(lint({ ...copyResult(result), diagnostics: [...result.diagnostics], messages: [] })).toEqual(lint(result));
  }
});

test("lint keeps a warning that no rule will repeat, unless it is allowed", () => {
  const result = run({ global: "option A = 1 option A = 2" });
  const stored = JSON.parse(JSON.stringify({ ...copyResult(result), configuration: undefined }));
  expect(lint(stored).map((one) => formatDiagnostic(one))).toEqual(
    result.diagnostics.map((one) => formatDiagnostic(one)),
  );
  expect(lint(stored, { allow: ["option-conflict"] })).toEqual([]);
  const own = { ...result.diagnostics[0], code: "house-rule" };
  expect(lint({ ...result, diagnostics: [own] }).map(({ code }) => code)).toEqual(["house-rule", "option-conflict"]);
});

test("a file system may be a class of the user's own", () => {
  class Moved {
    #top = scratch(treeFiles(PIECES));
    read(file) {
      return diskFiles.read(file.replace("/tree", this.#top));
    }
    kind(file) {
      return diskFiles.kind(file.replace("/tree", this.#top));
    }
    list(directory) {
      return diskFiles.list(directory.replace("/tree", this.#top));
    }
    realPath(file) {
      return file;
    }
  }
  const result = configure({ config: "/tree", files: new Moved() });
  expect(filesOf(sound(result))).toEqual(filesOf(sound(run(PIECES))));
  expect(lint(result)).toEqual(lint(run(PIECES)));
});

test("write takes a directory and files, and dates the stamp before the inputs were read", () => {
  const before = Date.now();
  const files = new Map([...render(sound(run())).output.files, ["notes/mine.txt", "mine"]]);
  const directory = path.join(scratch(), "out");
  for (const list of ["written", "unchanged"]) {
    expect(write({ directory, files })).toMatchObject({
      [list]: expect.arrayContaining(["notes/mine.txt"]),
      diagnostics: [],
    });
    expect(contentsOf(directory)).toEqual(Object.fromEntries(files));
    expect(fs.statSync(`${directory}/newconfig.stamp`).mtimeMs).toBeLessThan(before);
  }
});

test.each(["../beside", "/absolute", "a/../../beside", ""])("write refuses the name %j", (name) => {
  const top = scratch();
  expect(write({ directory: `${top}/out`, files: new Map([[name, ""]]) }).diagnostics).toMatchObject([
    { code: "cannot-write" },
  ]);
  expect(fs.readdirSync(top)).toEqual([]);
});

test("write takes files without the stamp, and an earlier stamp then asks for a whole run", () => {
  const { files } = render(sound(run())).output;
  const some = new Map([...files].filter(([name]) => name.endsWith(".c")));
  const directory = path.join(scratch(), "out");
  expect(write({ directory, files: some })).toMatchObject({ written: ["one/static.c"], diagnostics: [] });
  expect(contentsOf(directory)).toEqual(Object.fromEntries(some));
  write({ directory, files });
  for (const _ of [1, 2]) expect(write({ directory, files: some })).toMatchObject({ removed: [], diagnostics: [] });
  const stamp = `${files.get("newconfig.stamp")}\nNEWCONFIG_STALE += unfinished\n`;
  expect(contentsOf(directory)).toEqual({ ...Object.fromEntries(files), "newconfig.stamp": stamp });
});
