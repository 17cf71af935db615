import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { edit, fixture, newconfig, put, read, scratch } from "../support/disk.ts";
import { SONGBIRD } from "../support/modern-tree.ts";
import { newconfigIn, repository } from "../support/repository.ts";
import { succeeds } from "../support/tools.ts";

const FINCH = "CONFIG_VENDOR_ACME=y\nCONFIG_BOARD_ACME_FINCH=y\n";
const linesOf = (text) => text.match(/^(# )?CONFIG_.*/gm);

/** The .config that a run with these arguments gives. */
function dotConfig(top, ...args) {
  const out = path.join(scratch(), "out");
  succeeds(newconfig(top, ...args, "--out", out));
  return read(out, ".config").replace(/^.*\n/, "");
}

describe("adopt", () => {
  function adopted(settings, ...args) {
    const top = scratch({ ...fixture("modern"), ".config": settings });
    return { top, ...newconfig(top, "adopt", ...args) };
  }

  test("keeps what was chosen in a whole .config, says what became of the rest, and gives the same values", () => {
    const top = scratch(fixture("modern"));
    const whole = dotConfig(top, "ACME_WREN", "-D", "LOG_LEVEL=2", "-D", "CONSOLE_BAUD_9600=y");
    const mine = `${whole.replace("MAX_CPUS=2", "MAX_CPUS=5")}CONFIG_GONE=y\n`;
    const { stdout } = newconfig(put(top, { ".config": mine }), "adopt");
    expect(linesOf(read(top, "board.config"))).toEqual([
      "CONFIG_VENDOR_ACME=y",
      "CONFIG_BOARD_ACME_WREN=y",
      ...linesOf(whole).filter((line) => /LOG_LEVEL|9600=y/.test(line)),
    ]);
    expect(stdout).toMatch(/CONFIG_CONSOLE_BAUD_9600=y +default: CONSOLE_BAUD_115200/);
    expect(stdout).toMatch(/unknown.*\n +CONFIG_GONE=y\n.*no effect.*MAX_CPUS=5 +it stays 2, as it has no prompt/s);
    expect(stdout).toMatch(/Next: newconfig board.config\n$/);
    expect([read(top, ".config"), dotConfig(top, "board.config")]).toEqual([mine, whole]);
    expect(newconfig(top, "board.config").stderr).toBe("");
  });

  test("reads a short file as conf does, and names a board that was left to a default", () => {
    const { top, stdout, stderr } = adopted("CONFIG_GONE=y\nCONFIG_LOG_LEVEL=3 # quiet\nCONFIG_CONSOLE_SERIAL=y\n");
    expect(linesOf(read(top, "board.config"))).toEqual(["CONFIG_VENDOR_ACME=y", "CONFIG_BOARD_ACME_WREN=y"]);
    expect(stdout).toMatch(/LOG_LEVEL=3 +conf ignores it.*SERIAL=y +it has this value without the line/s);
    expect(stderr).toContain("warning[default-board]");
  });

  test("keeps bytes that are no UTF-8", () => {
    const line = Buffer.from('CONFIG_LOCALVERSION="caf\xe9"\n', "latin1");
    const { top } = adopted(Buffer.concat([Buffer.from(FINCH), line]));
    expect(fs.readFileSync(path.join(top, "board.config")).includes(line)).toBe(true);
  });

  test("lets a product's path follow the build directory", () => {
    const payload = 'config PAYLOAD\n\tstring "Payload"\n\tdefault "$(obj)/payload"\n';
    const files = { "site-local/Kconfig": payload, ".config": `${FINCH}CONFIG_PAYLOAD="build/payload"\n` };
    const top = scratch({ ...fixture("modern"), ...files });
    expect(succeeds(newconfig(top, "adopt"))).toContain("names a product of another build directory");
    expect(read(top, "board.config")).not.toContain("PAYLOAD");
  });

  test.each([
    "CONFIG_BOARD_ACME_DODO=y\n",
    "CONFIG_BOARD_ZENITH_PEBBLE=y\n",
    "CONFIG_LOG_LEVEL=high\n",
    "<<<<<<< ours\n",
  ])("writes nothing for %j", (settings) => {
    const { top, status, stderr } = adopted(settings);
    expect([status, fs.existsSync(path.join(top, "board.config"))]).toEqual([1, false]);
    expect(stderr).toContain(".config:1:");
  });

  test("overwrites its result only with --force, and its input never", () => {
    const { top } = adopted(FINCH);
    put(top, { "board.config": "# Mine\n" });
    fs.symlinkSync(".config", path.join(top, "link"));
    for (const args of [[], ["-o", ".config", "--force"], ["-o", "link", "--force"], ["board.config", "--force"]])
      expect(newconfig(top, "adopt", ...args).status).toBe(1);
    expect([read(top, ".config"), read(top, "board.config")]).toEqual([FINCH, "# Mine\n"]);
    expect(succeeds(newconfig(scratch(), "adopt", top, "--force"))).toContain(`Next: newconfig ${top}/board.config\n`);
    expect(read(top, "board.config")).toContain(FINCH);
  });

  describe("--saved-at", () => {
    const OPTIONS = `config OLD_EXTRA\n\tbool "Extra"\nconfig OLD_DEFAULT\n\tdef_bool y\nconfig LATER_HIDDEN\n\tbool "Hidden"\n`;

    function upgraded() {
      const top = repository({ ...fixture("modern"), "src/drivers/old/all/Kconfig": OPTIONS });
      const flags = ["LOG_LEVEL=2", "OLD_EXTRA=y", "LATER_HIDDEN=y", "LOCALVERSION=mine"].flatMap((one) => ["-D", one]);
      put(top, { ".config": dotConfig(top, "ACME_WREN", ...flags) });
      const options = 'config LATER_HIDDEN\n\tbool "Hidden"\n\tdepends on n\nconfig NEW\n\tbool "New"\n\tdefault y\n';
      put(top, { "src/drivers/old/all/Kconfig": options });
      edit(path.join(top, SONGBIRD, "Kconfig"), "0x200000", "0x300000");
      edit(path.join(top, "src/Kconfig"), 'string "Local version"', '$&\n\tdefault "mine"');
      return top;
    }
    const adoptAt = (top, revision = "HEAD") => newconfigIn(top, ["adopt", "--saved-at", revision]);

    test("keeps what differed from that revision's defaults, and lists each value that moves", () => {
      const top = upgraded();
      const { stdout, stderr } = adoptAt(top);
      expect([linesOf(read(top, "board.config")).slice(2), stderr]).toEqual([
        ['CONFIG_LOCALVERSION="mine"', "CONFIG_LOG_LEVEL=2"],
        "",
      ]);
      for (const line of [
        /unknown.*\n +CONFIG_OLD_EXTRA=y/,
        /CONFIG_LATER_HIDDEN=y +it stays off/,
        /CONFIG_CBFS_SIZE +0x200000 -> 0x300000/,
        /CONFIG_NEW +new -> on/,
        /CONFIG_OLD_DEFAULT +was on/,
      ])
        expect(stdout).toMatch(line);
      succeeds(newconfig(top, "adopt", "--force"));
      expect(read(top, "board.config")).toContain("CONFIG_CBFS_SIZE=0x200000");
    });

    test("reads the revision with the present site-local", () => {
      const top = put(repository(fixture("modern")), { "site-local/Kconfig": "config LOG_LEVEL\n\tdefault 7\n" });
      put(top, { ".config": dotConfig(top, "ACME_WREN", "-D", "LOG_LEVEL=4") });
      expect(succeeds(adoptAt(top))).not.toContain("Moved");
      expect(read(top, "board.config")).toContain("CONFIG_LOG_LEVEL=4");
    });

    test("follows a board to a new symbol only if the menu has the same name for it", () => {
      for (const [prompt, status] of [
        ["Wren", 0],
        ["Wren 2", 1],
      ]) {
        const top = upgraded();
        for (const name of ["Kconfig", "Kconfig.name"]) edit(path.join(top, SONGBIRD, name), /ACME_WREN/g, "ACME_W1");
        edit(path.join(top, SONGBIRD, "Kconfig.name"), /Wren"/, `${prompt}" `);
        expect(adoptAt(top)).toMatchObject({
          status,
          output: expect.stringContaining(status === 0 ? "is now CONFIG_BOARD_ACME_W1" : "gone"),
        });
      }
    });

    test("warns of a file that the revision would not have saved, and refuses one whose board it lacks", () => {
      const top = upgraded();
      edit(path.join(top, ".config"), "CONFIG_OLD_DEFAULT=y", "CONFIG_PATCHED=y");
      expect(adoptAt(top).stderr).toMatch(/other-revision.*CONFIG_PATCHED and CONFIG_OLD_DEFAULT/);
      fs.rmSync(path.join(top, "board.config"));
      edit(path.join(top, ".config"), "ACME_WREN=y", "ACME_DODO=y");
      expect(adoptAt(top).stderr).toContain("at HEAD, CONFIG_BOARD_ACME_DODO is not a board");
      expect(adoptAt(top, "nowhere").status).toBe(2);
    });
  });
});

describe("with no CONFIG", () => {
  const COMMANDS = [
    [],
    ["lint"],
    ["explain", "LOG_LEVEL"],
    ["options"],
    ["tree"],
    ["dump"],
    ["diff", "ACME_WREN"],
    ["report", "-o", "a.html"],
  ];

  test.each(COMMANDS.map((args) => [args]))("%j takes .config, and says so", (args) => {
    const top = scratch({ ...fixture("modern"), ".config": FINCH });
    expect(newconfig(top, ...args)).toMatchObject({ status: 0, stderr: "Using .config\n" });
  });

  test("board.config comes first, and a board's symbol uses neither", () => {
    const top = scratch({ ...fixture("modern"), ".config": "junk", "board.config": FINCH });
    expect(newconfig(top).stderr).toBe("Using board.config, and not .config\n");
    expect(read(top, "build/board.config/.config")).toContain("FINCH=y");
    expect(newconfig(top, "ACME_WREN").stderr).toContain("board.config and .config are not used");
  });

  test("a tree with neither is a wrong call, and a .config is no target of Config.lb", () => {
    const { "board.config": _, ...older } = fixture("example");
    for (const files of [fixture("modern"), { ...older, ".config": "" }])
      expect(newconfig(scratch(files))).toMatchObject({ status: 2, stderr: expect.stringContaining("name a board") });
  });
});

describe("--with", () => {
  test("applies to every target of a whole tree's commands", () => {
    const top = repository(fixture("modern"));
    put(top, { debug: "CONFIG_FALCON_DEBUG=y\n" });
    const run = (...args) => succeeds(newconfigIn(top, [...args, "--with", "debug"]));
    expect(run("boards", "--where", "FALCON_DEBUG", "--format", "names")).toContain("ZENITH_PEBBLE");
    expect(run("query", "SELECT defines FROM about")).toContain(`${top}/debug`);
    run("--all", ".");
    expect(read(top, "build/ACME_FINCH/.config")).toContain("CONFIG_FALCON_DEBUG=y");
    expect(run("impact", "--since", "HEAD", "--format", "names")).toBe("");
    put(top, { "site-local/Kconfig": "config TRACE\n\tdef_bool FALCON_DEBUG\n" });
    expect(run("impact", "--since", "HEAD", "--format", "names")).toContain("ACME_FINCH");
  });

  test("an edit of a fragment that git has is a change", () => {
    const top = repository({ ...fixture("modern"), debug: "CONFIG_LOG_LEVEL=1\n" });
    put(top, { debug: "CONFIG_LOG_LEVEL=2\n" });
    expect(succeeds(newconfigIn(top, ["impact", "--since", "HEAD", "--with", "debug"]))).toContain("CONFIG_LOG_LEVEL");
  });

  test("one that is missing, or given to an older tree, is a wrong call, and one in the way is kept", () => {
    const top = scratch({ ...fixture("modern"), "out/defconfig": "" });
    expect(newconfig(top, "--all", ".", "--with", "none").status).toBe(2);
    expect(newconfig(scratch(fixture("example")), ".", "--with", "board.config").status).toBe(2);
    expect(newconfig(top, "ACME_WREN", "-o", "out", "--with", "out/defconfig").stderr).toContain("input-is-output");
  });
});

test("a build of coreboot's own make is one message", () => {
  const theirs = ["config.h", "auto.conf", "static.h"].map((name) => [`build/${name}`, "theirs"]);
  const { status, stderr } = newconfig(
    scratch({ ...fixture("modern"), ...Object.fromEntries(theirs) }),
    "ACME_WREN",
    "-o",
    "build",
  );
  expect([status, stderr.match(/^error.*/gm)]).toEqual([
    1,
    [expect.stringContaining("a build of coreboot's own make")],
  ]);
});
