import path from "node:path";
import { chromium } from "playwright-core";
import { afterAll, expect, test as plainTest } from "vitest";
import { edit, fixture, newconfig, put, read, scratch } from "../support/disk.ts";
import { SONGBIRD } from "../support/modern-tree.ts";
import { runProgram, succeeds, testWith } from "../support/tools.ts";

const test = testWith("chromium");
const HOSTILE = "</code><img src=x onerror=alert(1)><script>alert(2)</script>";

let browser: ReturnType<typeof chromium.launch> | undefined;
afterAll(async () => (await browser)?.close());

/** `troubles` gets each error, dialog and request besides that for the page. */
async function open(file, options = {}) {
  browser ??= chromium.launch({ executablePath: succeeds(runProgram("sh", ["-c", "command -v chromium"])).trim() });
  const page = await (await browser).newPage(options);
  const troubles = [];
  for (const event of ["console", "pageerror", "dialog"]) page.on(event, (what) => troubles.push(`${event} ${what}`));
  page.on("request", (request) => request.url() !== `file://${file}` && troubles.push(request.url()));
  await page.goto(`file://${file}`);
  return { page, troubles };
}

function reportOn(top, target = "ACME_WREN") {
  succeeds(newconfig(top, "report", target, "-o", "board.html"));
  return path.join(top, "board.html");
}

const shownOptions = (page) => page.locator(".options > li:visible .name").allTextContents();

test("a report's options are searched from the keyboard, and give their reasons", async () => {
  const { page, troubles } = await open(reportOn(scratch(fixture("modern"))));
  expect(await shownOptions(page)).not.toContain("CONFIG_BOARD_ACME_FINCH");
  await page.keyboard.press("/");
  await page.keyboard.type("FÍNCH board_");
  expect(await shownOptions(page)).toEqual(["CONFIG_BOARD_ACME_FINCH"]);
  await page.getByRole("searchbox").fill("cbfs_size");
  expect(await page.locator(".options > li:visible").textContent()).toMatch(/0x200000.*songbird\/Kconfig:\d+/s);
  expect(troubles).toEqual([]);
});

test("options that are off do not crowd one that is set out of a search", async () => {
  const top = scratch(fixture("modern"));
  const off = Array.from({ length: 150 }, (_, index) => `config MANY_${index}\n\tbool\n`).join("");
  edit(
    path.join(top, SONGBIRD, "Kconfig"),
    "config BOARD_ACME_FINCH",
    `${off}config MANY_ON\n\tdef_bool y\nconfig BOARD_ACME_FINCH`,
  );
  const { page } = await open(reportOn(top));
  await page.getByRole("searchbox").fill("many_");
  expect(await shownOptions(page)).toContain("CONFIG_MANY_ON");
  expect(await page.locator("output").textContent()).toMatch(/^151 of \d+; 100 are shown$/);
});

test("its tree folds from the keyboard, and names the file that set each thing", async () => {
  const { page } = await open(reportOn(scratch(fixture("modern"))));
  const [resource, off] = [page.locator("li.row", { hasText: "io 0x60 = 0x3f8" }), page.getByText("pnp 2e.2 off")];
  expect(await resource.innerText()).toMatch(/overridetree\.cb:\d+/);
  expect([await resource.isVisible(), await off.isVisible()]).toEqual([true, false]);
  await page.locator("summary", { hasText: "(lpc)" }).press("Enter");
  expect(await resource.isVisible()).toBe(false);
  await page.getByRole("button", { name: "Unfold all" }).press("Enter");
  expect([await resource.isVisible(), await off.isVisible()]).toEqual([true, true]);
});

test("it follows a dark theme, and works without scripts", async () => {
  const { page } = await open(reportOn(scratch(fixture("modern"))), { colorScheme: "dark", javaScriptEnabled: false });
  expect(await page.evaluate("getComputedStyle(document.body).backgroundColor")).toBe("rgb(16, 21, 29)");
  await page.getByRole("checkbox").check();
  expect(await shownOptions(page)).toContain("CONFIG_BOARD_ACME_FINCH");
});

test("the tree's text stays text, in both pages", async () => {
  const [old, top] = [scratch(fixture("modern")), scratch(fixture("modern"))];
  edit(path.join(top, SONGBIRD, "devicetree.cb"), "Headset codec", HOSTILE);
  edit(path.join(top, SONGBIRD, "Kconfig"), '"Wren"', `"${HOSTILE}"`);
  put(top, { "impact.html": succeeds(newconfig(top, "impact", old, top, "--format", "html")) });
  for (const file of [reportOn(top), path.join(top, "impact.html")]) {
    const { page, troubles } = await open(file);
    expect((await page.locator("main").textContent()).split(HOSTILE).length).toBeGreaterThan(2);
    expect([await page.locator("img, main script").count(), troubles]).toEqual([0, []]);
  }
});

test("an impact's groups are searched by target", async () => {
  const [old, top] = [scratch(fixture("modern")), scratch(fixture("modern"))];
  edit(path.join(top, SONGBIRD, "Kconfig"), "0x400000", "0x500000");
  edit(path.join(top, SONGBIRD, "Kconfig"), "0x200000", "0x300000");
  put(top, { "impact.html": succeeds(newconfig(top, "impact", old, top, "--format", "html")) });
  const { page } = await open(path.join(top, "impact.html"));
  await page.getByRole("searchbox").fill("acme_wren");
  expect(await page.locator(".group:visible ins").allTextContents()).toEqual(["0x300000"]);
});

plainTest("a report has the findings, and each image of an older target", () => {
  const top = scratch({ ...fixture("modern"), mine: "CONFIG_MAX_CPUS=9\n" });
  expect(read(reportOn(top, "mine"))).toContain("ignored-setting");
  expect(read(reportOn(scratch(fixture("example")), "board.config"))).toMatch(
    /Devices of normal.*io 0x60 = 0x3f8<.code> <span[^>]*>src\/mainboard\S+:\d+<.*Options of fallback/s,
  );
});

plainTest("it replaces an earlier report with the same bytes, and no other file without --force", () => {
  const top = scratch({ ...fixture("modern"), "notes.html": "mine" });
  const first = read(reportOn(top));
  expect(read(reportOn(top))).toBe(first);
  expect(newconfig(top, "report", "ACME_WREN", "-o", "notes.html").status).toBe(1);
  expect(read(top, "notes.html")).toBe("mine");
  succeeds(newconfig(top, "report", "ACME_WREN", "-o", "notes.html", "--force"));
  expect(newconfig(top, "report", "ACME_WREN", "-o", "no/such.html")).toMatchObject({
    status: 1,
    output: expect.stringContaining("cannot-write"),
  });
});
