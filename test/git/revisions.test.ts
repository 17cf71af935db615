import fs from "node:fs";
import path from "node:path";
import { describe, expect } from "vitest";
import { contentsOf, edit, fixture, NEWCONFIG, put, ROOT, read, scratch } from "../support/disk.ts";
import { commit, git, newconfigIn, repository, tryGit } from "../support/repository.ts";
import { testWith } from "../support/tools.ts";

const test = testWith("git");
const MODERN = fixture("modern");
const VARIANTS = "src/mainboard/acme/songbird/variants";
const FINCH = `${VARIANTS}/finch/overridetree.cb`;
const under = (directory, files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${directory}/${name}`, text]));
const changeFinch = (top) => edit(path.join(top, FINCH), '"28"', '"30"');

function changed(cwd, { since = "HEAD", env } = {}) {
  const { status, stdout, stderr } = newconfigIn(cwd, ["impact", "--since", since, "--format", "names"], env);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return stdout.split("\n").filter(Boolean);
}

describe("impact --since", () => {
  test("changes nothing in the repository, and runs nothing that it names", () => {
    const top = repository({ ...MODERN, ".gitattributes": "* filter=mark diff=mark\n", "configs/.gitignore": "*.old" });
    for (const key of ["core.fsmonitor", "filter.mark.clean", "filter.mark.smudge", "diff.mark.textconv"])
      git(top, "config", key, `touch ${top}/ran; cat`);
    put(top, { "configs/a.old": "" });
    changeFinch(top);
    const before = contentsOf(top);
    expect(changed(top)).toEqual(["ACME_FINCH"]);
    expect(contentsOf(top)).toEqual(before);
  });

  test("finds a tree in an oddly named subdirectory, from below its top and within a hook", () => {
    const root = repository(under('fïrm "ware\t', MODERN));
    const top = path.join(root, 'fïrm "ware\t');
    git(root, "update-index", "--assume-unchanged", path.join(top, FINCH));
    changeFinch(top);
    expect(changed(path.join(top, "src"), { env: { GIT_DIR: ".git", GIT_INDEX_FILE: ".git/index" } })).toEqual([
      "ACME_FINCH",
    ]);
  });

  test("works in a worktree with CRLF line ends, and with a repository that only GIT_DIR names", () => {
    const [root, other] = [repository(MODERN), path.join(scratch(), "other")];
    git(root, "-c", "core.autocrlf=true", "worktree", "add", "-q", other);
    expect(read(other, FINCH)).toContain("\r\n");
    expect(changed(other)).toEqual([]);
    const bare = scratch(MODERN);
    changeFinch(bare);
    expect(changed(bare, { env: { GIT_DIR: `${root}/.git`, GIT_WORK_TREE: "." } })).toEqual(["ACME_FINCH"]);
  });

  test("sees untracked and deleted files, and says that ignored ones are on both sides", () => {
    const top = repository({ ...MODERN, ".gitignore": "config.mine\n" });
    fs.renameSync(`${top}/configs/config.wren_debug`, `${top}/configs/config.new`);
    fs.copyFileSync(`${top}/configs/config.new`, `${top}/configs/config.mine`);
    expect(newconfigIn(top, ["impact", "--since", "HEAD", "--format", "names"])).toMatchObject({
      stdout: "config.new\nconfig.wren_debug\n",
      stderr: "note: git ignores configs/config.mine, so both sides read the same text and no edit there is seen\n",
    });
  });

  test.each(["--sparse-index", "--no-sparse-index"])(
    "sees the boards that a sparse checkout leaves out, with %s",
    (flag) => {
      const top = repository(MODERN);
      changeFinch(top);
      commit(top);
      git(top, "sparse-checkout", "set", flag, "src/mainboard/zenith", "src/soc");
      expect(fs.existsSync(`${top}/${FINCH}`)).toBe(false);
      expect([changed(top), changed(top, { since: "HEAD~" })]).toEqual([[], ["ACME_FINCH"]]);
      fs.appendFileSync(`${top}/src/soc/acme/falcon/Kconfig`, "config NEW\n\tdef_bool BOARD_ACME_WREN\n");
      fs.rmSync(`${top}/src/mainboard/zenith/pebble/devicetree.cb`);
      expect(changed(top)).toEqual(["ACME_WREN", "ZENITH_PEBBLE", "config.wren_debug"]);
    },
  );

  test("follows the commit's own links, and reads a submodule at its recorded commit", () => {
    const module = repository({ "finch/overridetree.cb": MODERN[FINCH] });
    const top = repository({ ...MODERN, [FINCH]: undefined });
    git(top, "-c", "protocol.file.allow=always", "submodule", "add", "-q", module, "vendor");
    fs.symlinkSync("../../../../../vendor/finch", `${top}/${VARIANTS}/finch`);
    commit(top);
    expect(changed(top)).toEqual([]);
    changeFinch(top);
    commit(`${top}/vendor`);
    expect(changed(top)).toEqual(["ACME_FINCH"]);
  });

  test("refuses what it cannot compare, with status 2", () => {
    const top = repository(MODERN);
    changeFinch(top);
    commit(top);
    git(top, "config", "uploadpack.allowFilter", "true");
    const [shallow, partial] = ["--depth=1", "--filter=blob:none"].map((flag) => {
      const clone = scratch();
      git(clone, "clone", "-q", flag, `file://${top}`, ".");
      return clone;
    });
    const cases = [
      [top, ["--since", "mian"], /no revision "mian".*did you mean main\?/s],
      [top, ["--since=--all"], /no revision "--all"/],
      [top, [], /either a revision/],
      [shallow, ["--since", "HEAD~"], /this clone is shallow/],
      [partial, ["--since", "HEAD~"], /git lacks this file's earlier text/],
      [scratch(MODERN), ["--since", "HEAD"], /not in a git repository/],
      [put(`${repository({ a: "" })}/new`, MODERN), ["--since", "HEAD"], /HEAD has no tree in this directory/],
      [top, ["--since", "HEAD"], /git is not installed/, { PATH: "/nowhere" }],
    ];
    for (const [cwd, args, message, env] of cases) {
      const expected = { status: 2, stdout: "", stderr: expect.stringMatching(message) };
      expect(newconfigIn(cwd, ["impact", ...args], env)).toMatchObject(expected);
    }
  });
});

describe("impact OLD NEW", () => {
  test("takes no path for a change", () => {
    const files = fixture("example");
    const root = scratch({ ...under("a", files), ...under("a/b", files) });
    for (const top of ["a", "a/b"]) edit(`${root}/${top}/board.config`, "Hello", `${root}/${top}/src`);
    expect(newconfigIn(root, ["impact", "a", "a/b"]).output).toBe(
      "No target changes from a to a/b: compared 2 targets.\n",
    );
  });

  test("--expect fails if any other target changes", () => {
    const [old, now] = [scratch(MODERN), scratch(MODERN)];
    changeFinch(now);
    const run = (names) => newconfigIn(old, ["impact", old, now, "--expect", names, "--format", "json"]);
    expect(["none", "ACME_W*", "X,*_FIN?H", "BOARD_ACME_FINCH", "none,X"].map((one) => run(one).status)).toEqual([
      1, 1, 0, 0, 2,
    ]);
    const { stdout, stderr } = run("none");
    expect(stderr).toBe("error: 1 target changed against --expect: ACME_FINCH\n");
    expect(JSON.parse(stdout).targets).toEqual([{ name: "ACME_FINCH", status: "changed", chip: "soc/acme/falcon" }]);
  });
});

describe("lint --since", () => {
  const SETTINGS = "configs/config.wren_debug";
  const IGNORED = "CONFIG_MAX_CPUS=9\n";
  const FLAWED = { ...MODERN, [SETTINGS]: MODERN[SETTINGS] + IGNORED };
  const fresh = (top, ...args) =>
    JSON.parse(newconfigIn(top, ["lint", ...args, "--since", "HEAD", "--format", "json"]).stdout).map(
      ({ code, line, targets }) => `${code} ${line} ${targets}`,
    );

  test("passes over an old finding that has moved or whose file was renamed, but not over a copy", () => {
    const top = repository(FLAWED);
    put(top, { [SETTINGS]: `# More.\n\n${FLAWED[SETTINGS]}` });
    expect(fresh(top)).toEqual([]);
    fs.copyFileSync(`${top}/${SETTINGS}`, `${top}/configs/config.a`);
    expect(fresh(top, ".")).toEqual(["ignored-setting 8 config.a"]);
    fs.rmSync(`${top}/${SETTINGS}`);
    expect([fresh(top, "--all", "."), fresh(top, "configs/config.a")]).toEqual([[], []]);
  });

  test("takes no file that a sparse checkout leaves out for missing", () => {
    const top = repository(FLAWED);
    git(top, "sparse-checkout", "set", "src/mainboard", "configs");
    expect(fresh(top)).toEqual([]);
    fs.appendFileSync(`${top}/${SETTINGS}`, "CONFIG_CONSOLE_BAUD=1\n");
    expect(fresh(top)).toEqual([expect.stringMatching(/^ignored-setting/)]);
  });

  const utf32 = (text) => Buffer.from(Uint32Array.from(text, (one) => one.codePointAt(0)).buffer);
  const crlf = (text) => text.replaceAll("\n", "\r\n");
  const NAMED = { ...MODERN, [FINCH]: MODERN[FINCH].replace("Speaker", () => "Spéaker $Id$") };

  test.each([
    ["core.autocrlf=true", "", crlf],
    ["core.autocrlf=input", "", crlf],
    ["core.autocrlf=false", "eol=crlf", crlf],
    ["core.eol=crlf", "text=auto", crlf],
    ["core.autocrlf=false", "ident", (text) => text.replace("$Id", () => "$Id: 1234 ")],
    ["core.autocrlf=false", "working-tree-encoding=ISO-8859-1", (text) => Buffer.from(text, "latin1")],
    ["core.autocrlf=true", "working-tree-encoding=UTF-16LE", (text) => Buffer.from(crlf(text), "utf16le")],
    ["core.autocrlf=false", "working-tree-encoding=UTF-32LE", utf32],
  ])("what git converts with %s and the attribute `%s` is no change", (setting, attribute, convert) => {
    const top = repository(NAMED);
    git(top, "config", ...setting.split("="));
    put(top, { ".git/info/attributes": `${FINCH} ${attribute}\n` });
    fs.writeFileSync(`${top}/${FINCH}`, convert(NAMED[FINCH]));
    git(top, "diff", "--quiet");
    expect([fresh(top), changed(top)]).toEqual([[], []]);
    if (convert === utf32) return;
    fs.writeFileSync(`${top}/${FINCH}`, convert(NAMED[FINCH].replace('"28"', '"30"')));
    expect(fresh(top)).toEqual([]);
    expect(newconfigIn(top, ["impact", "--since", "HEAD"]).stdout.match(/ -> .*/g)).toEqual([" -> 30"]);
  });

  test("CRLF that git would store, or has stored, is a new finding", () => {
    const top = repository(MODERN);
    const FOUND = ["not-for-sconfig 1 ACME_FINCH"];
    put(top, { [FINCH]: crlf(MODERN[FINCH]), ".git/info/attributes": "" });
    expect(fresh(top)).toEqual(FOUND);
    git(top, "config", "core.autocrlf", "true");
    put(top, { ".git/info/attributes": "*.cb -text\n" });
    expect(fresh(top)).toEqual(FOUND);
    git(top, "add", FINCH);
    put(top, { ".git/info/attributes": "", [FINCH]: crlf(`${MODERN[FINCH]}\n`) });
    expect(fresh(top)).toEqual(FOUND);
  });

  test("runs no filter to tell whether a converted file is unchanged", () => {
    const top = repository(MODERN);
    git(top, "config", "filter.mark.clean", `touch ${top}/ran; cat`);
    put(top, { ".git/info/attributes": `${FINCH} filter=mark working-tree-encoding=UTF-16LE\n` });
    fs.writeFileSync(`${top}/${FINCH}`, MODERN[FINCH].replace('"28"', '"30"'), "utf16le");
    const before = contentsOf(top);
    expect([fresh(top), changed(top)]).toEqual([[], ["ACME_FINCH"]]);
    expect(contentsOf(top)).toEqual(before);
  });

  test("an old error is new to the targets that did not have it", () => {
    const top = repository({ ...MODERN, [FINCH]: MODERN[FINCH].replace("ref i2c1", "ref i2c9") });
    edit(`${top}/src/mainboard/acme/songbird/Kconfig`, 'default "wren"', 'default "finch"');
    expect(fresh(top)).toContainEqual(expect.stringMatching(/ 12 ACME_WREN,config.wren_debug$/));
  });

  test("the manual's hook stops a commit with a new finding, and its CI step runs", () => {
    const scripts = [...read(ROOT, "docs/all-trees/impact.md").matchAll(/```sh\n(#!.*?)```/gs)].map(
      ([, script]) => script,
    );
    const top = repository(FLAWED);
    const bin = scratch({ newconfig: `#!/bin/sh\nexec "${process.execPath}" "${NEWCONFIG}" "$@"\n` });
    put(top, { ".git/hooks/pre-commit": scripts[0], ".git/step": scripts[1] });
    for (const file of [`${bin}/newconfig`, `${top}/.git/hooks/pre-commit`]) fs.chmodSync(file, 0o755);
    const env = { PATH: `${bin}:${process.env.PATH}` };
    git(top, "update-ref", "refs/remotes/origin/main", "HEAD");
    changeFinch(top);
    expect(tryGit(top, ["commit", "-qam", "Sound"], env).status).toBe(0);
    expect(tryGit(top, ["-c", "alias.step=!sh .git/step", "step"], env).status).toBe(0);
    expect(read(top, "impact.md")).toContain("`ACME_FINCH`");
    fs.appendFileSync(`${top}/${SETTINGS}`, "CONFIG_CONSOLE_BAUD=1\n");
    const { status, output } = tryGit(top, ["commit", "-qam", "Flawed"], env);
    expect([status, output.match(/ignored-setting/g)?.length]).toEqual([1, 1]);
  });
});
