import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { put, ROOT, read, scratch } from "../support/disk.ts";
import { runProgram } from "../support/tools.ts";

/** What npm would pack. It is asked about a copy without scripts, or it would rebuild dist/ under the other tests. */
function shippedFiles() {
  const cwd = scratch();
  const filter = (file) => ![".git", "node_modules", "build"].includes(path.relative(ROOT, file));
  fs.cpSync(ROOT, cwd, { recursive: true, filter });
  put(cwd, { "package.json": JSON.stringify({ ...JSON.parse(read(ROOT, "package.json")), scripts: {} }) });
  // An array up to npm 11, and then an object.
  const [{ files }] = Object.values(JSON.parse(runProgram("npm", ["pack", "--dry-run", "--json"], { cwd }).stdout));
  return files.map((file) => file.path);
}

const withoutCodeBlocks = (markdown) => markdown.replace(/^```.*?^```$/gms, "");

/** Of inline links, images, link definitions and HTML. */
function relativeLinksIn(markdown) {
  const prose = withoutCodeBlocks(markdown).replace(/`[^`\n]*`/g, "");
  const links = prose.match(/(?<=\]\(|^\[[^\]]+\]: +|(?:href|src)=")[^\s)"]+/gm) ?? [];
  return links.filter((link) => !URL.canParse(link));
}

/** As GitHub and npm make them of the headings. */
function anchorsIn(markdown) {
  const headings = withoutCodeBlocks(markdown).match(/(?<=^#+ ).*/gm) ?? [];
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, "")
      .replaceAll(" ", "-"),
  );
}

function destination(page, link) {
  const [name, anchor] = decodeURI(link).split("#");
  return { target: name === "" ? page : path.posix.join(path.posix.dirname(page), name).replace(/\/$/, ""), anchor };
}

/** The files that links lead to from the README, in any number of steps. */
function reachable(textOf) {
  const found = new Set(["README.md"]);
  for (const page of found)
    if (page.endsWith(".md"))
      for (const link of relativeLinksIn(textOf(page))) found.add(destination(page, link).target);
  return found;
}

function brokenLinks(files, textOf) {
  function resolves(page, link) {
    const { target, anchor } = destination(page, link);
    if (anchor !== undefined) return files.includes(target) && anchorsIn(textOf(target)).includes(anchor);
    return files.some((file) => `${file}/`.startsWith(`${target}/`));
  }
  const pages = files.filter((file) => file.endsWith(".md"));
  return pages.flatMap((page) =>
    relativeLinksIn(textOf(page)).flatMap((link) => (resolves(page, link) ? [] : [`${page}: ${link}`])),
  );
}

/** Every page and picture, in all folders. */
const manual = fs
  .readdirSync(path.join(ROOT, "docs"), { recursive: true })
  .filter((name) => path.extname(name) !== "")
  .map((name) => `docs/${name}`);

test("a link to a missing file, directory or heading is found", () => {
  const pages = {
    "README.md": "# Top\n[a](docs/a.md#the--d-flag) [b](docs/) [c](#top) [d](https://example.org) `[e](code)` [f](doc)",
    "docs/a.md": "## The `-D` flag\n```sh\n# Comment\n```\n[g](#comment) ![h](h.svg) [i](../README.md)\n[j]: ../src\n",
  };
  expect(brokenLinks(Object.keys(pages), (page) => pages[page])).toEqual([
    "README.md: doc",
    "docs/a.md: #comment",
    "docs/a.md: h.svg",
    "docs/a.md: ../src",
  ]);
});

test("every relative link of the shipped pages leads to something that is shipped", () => {
  const files = shippedFiles();
  expect(files).toEqual(expect.arrayContaining(["README.md", ...manual, "fixtures/example/README.md"]));
  expect(brokenLinks(files, (page) => read(ROOT, page))).toEqual([]);
});

test("every page and picture can be reached from the README", () => {
  const found = reachable((page) => read(ROOT, page));
  expect(manual.filter((file) => !found.has(file))).toEqual([]);
});

test.each([
  ["coreboot", "(coreboot 4.15 and later)"],
  ["all-trees", "(all trees)"],
  ["config-lb", "(Config.lb trees)"],
])("each title in docs/%s says which trees the page is for", (folder, trees) => {
  const pages = manual.filter((file) => file.startsWith(`docs/${folder}/`) && file.endsWith(".md"));
  expect(pages).not.toEqual([]);
  expect(pages.filter((page) => !read(ROOT, page).split("\n")[0].endsWith(trees))).toEqual([]);
});
