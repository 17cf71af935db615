// After any edit, make gives the ROM of a clean build, and compiles no more than it must.
import fs from "node:fs";
import path from "node:path";
import { expect } from "vitest";
import { edit, fixture, newconfig, put, read, scratch } from "../support/disk.ts";
import { BOARD, built, compiled, configured, printedBy, reruns, SETTINGS } from "../support/modern-build.ts";
import { make, runProgram, succeeds, testWith } from "../support/tools.ts";

const test = testWith("make", "gcc");
const MODERN = fixture("modern");
const withRules = (rules, files) => ({ files: { Makefile: MODERN.Makefile + rules, ...files } });

const MARKED = MODERN["src/lib/main.c"].replace('\tprintf("\\nDevices', '#ifdef MARK\n\tputs("marked");\n#endif\n$&');
const script = (file, text) => fs.writeFileSync(file, `#!/bin/sh\n${text}\n`, { mode: 0o755 });

test("a line that is deleted from a makefile and put back gives the first ROM again", () => {
  const line = "extra += $(obj)/ramstage/extra.o\n";
  const Makefile = MODERN.Makefile.replace(/^objects := .*/m, "include src/Makefile.mk\n$& $(extra)\n.SECONDARY:");
  const { build, at, again } = built({
    files: { Makefile, "src/Makefile.mk": line, "src/extra.c": "int extra = 1;\n" },
  });
  const roms = ["", line].map(
    (text) => put(at("src"), { "Makefile.mk": text }) && again() && read(build, "coreboot.rom"),
  );
  expect(roms.map((rom) => rom.includes("extra"))).toEqual([false, true]);
});

test("a typing error in a makefile is shown, and costs no object", () => {
  const { build, at, again } = built();
  fs.appendFileSync(at("Makefile"), "oops\n");
  expect(make(build).stderr.match(/missing separator/g)).toHaveLength(1);
  put(at("."), { Makefile: MODERN.Makefile });
  expect(compiled(again())).toEqual([]);
});

test("a compiler on PATH that is replaced or hidden compiles everything again", () => {
  const { build, printed } = configured({ files: { "src/lib/main.c": MARKED } });
  const bin = scratch();
  const isMarked = (name) => {
    succeeds(runProgram("make", ["-j4"], { cwd: build, env: { PATH: `${bin}:${process.env.PATH}`, HOSTCC: name } }));
    return printed().includes("marked");
  };
  for (const name of ["cc", "compiler"]) {
    const steps = [...(name === "cc" ? [] : [""]), "-DMARK", ""];
    isMarked("cc");
    const marks = steps.map((flag) => {
      script(path.join(bin, name), `exec gcc ${flag} "$@"`);
      return isMarked(name);
    });
    expect(marks).toEqual(steps.map((flag) => flag !== ""));
  }
});

test("so does a variable that only xcompile or the compiler reads", () => {
  const { build } = built();
  for (const env of [{ CROSS_COMPILE_arm: "arm-none-eabi-" }, { CPATH: "/nowhere" }, {}])
    expect(compiled(succeeds(runProgram("make", ["-j4"], { cwd: build, env })))).toContain("chip.o");
});

test("a source that is edited while it is compiled is compiled again", () => {
  const { top, at, again, printed } = configured();
  const editing =
    'case "$*" in *src/lib/main.c) sed -i s/Devices:/Edited:/ src/lib/main.c; touch -d 2001-01-01 src/lib/main.c;; esac';
  script(at("racing"), `gcc "$@" || exit\ngrep -q Edited src/lib/main.c || ${editing}`);
  again(`HOSTCC=${top}/racing`);
  expect(printed()).toContain("Devices:");
  again(`HOSTCC=${top}/racing`);
  expect(printed()).toContain("Edited:");
});

test("a target that failed under -i, or half way through its recipe, is made again", () => {
  const rule =
    "all: $(obj)/part\n.PRECIOUS: $(obj)/part\n$(obj)/part:\n\techo half >$@\n\ttest ! -f fail\n\ttest -f fail || echo whole >$@\n";
  const { build, at, again } = configured(withRules(rule));
  for (const flag of ["-i", "-k"]) {
    put(at("."), { fail: "" });
    make(build, flag, "clean", "all");
    fs.rmSync(at("fail"));
    again();
    expect(read(build, "part")).toBe("whole\n");
  }
});

test("make stops at any generated file that was edited, and names it", () => {
  const { build, again } = built();
  const outputs = /^NEWCONFIG_OUTPUTS := (.*)/m.exec(read(build, "newconfig.stamp"))[1].split(" ");
  expect(outputs.length).toBeGreaterThan(10);
  for (const name of outputs) {
    const text = read(build, name);
    put(build, { [name]: `${text}\n` });
    expect(make(build)).toMatchObject({ status: 2, stderr: expect.stringContaining(`/${name} was edited`) });
    expect(read(build, name)).toBe(`${text}\n`);
    put(build, { [name]: text });
  }
  expect(compiled(again())).toEqual([]);
});

test("a link on the way to the tree or the settings is followed when it is turned", () => {
  const tree = (name, level) =>
    Object.entries({
      ...MODERN,
      "src/lib/main.c": MODERN["src/lib/main.c"].replace("Devices:", name),
      mine: `CONFIG_LOG_LEVEL=${level}\n`,
    }).map(([file, text]) => [`${name}/${file}`, text]);
  const place = scratch(Object.fromEntries([...tree("old", 1), ...tree("new", 2)]));
  const turn = (name) => {
    fs.rmSync(path.join(place, "current"), { force: true });
    fs.symlinkSync(name, path.join(place, "current"));
  };
  const CALLS = [
    [["ACME_WREN", "current"], "a", /level 4.*\nnew\n/s],
    [["current/mine"], "b", /level 2.*\nnew\n/s],
    [["current/mine", "old"], "c", /level 2.*\nold\n/s],
    // A directory in a tree belongs to that tree.
    [["current/mine"], "old/build/d", /level 1.*\nold\n/s],
  ];
  for (const [args, out, rom] of CALLS) {
    turn("old");
    succeeds(newconfig(place, ...args, "--out", out));
    const build = path.join(place, out);
    expect(reruns(succeeds(make(build, "-j4")))).toBe(0);
    turn("new");
    succeeds(make(build, "-j4"));
    expect(printedBy(build)).toMatch(rom);
    expect(reruns(succeeds(make(build)))).toBe(0);
  }
});

test("an option compiles what names it, and a device what reads it", () => {
  const { at, again } = built();
  edit(at(SETTINGS), "LOG_LEVEL=8", "LOG_LEVEL=3");
  expect(compiled(again()).sort()).toEqual(["main.o", "settings.o"]);
  edit(at(`${BOARD}/devicetree.cb`), "= 400", "= 100");
  expect(compiled(again())).toEqual(["static.o"]);
  expect(again("V=1")).not.toContain("checking all commands");
  fs.appendFileSync(at("Makefile"), "# A comment\n");
  const output = again("V=1");
  expect([compiled(output), /checking all commands, since (.*)/.exec(output)[1]]).toEqual([[], "Makefile has changed"]);
});

testWith(
  "make",
  "gcc",
  "ccache",
)("ccache keeps its hits, and a tool's headers are still followed", () => {
  const rules = "all: $(obj)/util/tool.o\n$(obj)/util/tool.o: util/tool.c ; $(HOSTCC) -c -o $@ $<\n";
  const { build, at } = configured(
    withRules(rules, { "util/tool.c": '#include "tool.h"\n', "util/tool.h": "int a;\n" }),
  );
  const env = { CCACHE_DIR: scratch(), HOSTCC: "ccache gcc" };
  const again = (...goals) => compiled(succeeds(runProgram("make", ["-j4", ...goals], { cwd: build, env })));
  const count = again().length;
  again("clean", "all");
  const hits = runProgram("ccache", ["--print-stats"], { env }).stdout.matchAll(/^\w+_cache_hit\t(\d+)/gm);
  expect([...hits].reduce((sum, [, number]) => sum + Number(number), 0)).toBe(count);
  put(at("util"), { "tool.h": "int b;\n" });
  expect(again()).toEqual(["tool.o"]);
});

test("a library that another make compiles stays, unless the option reaches one of its files", () => {
  const rules = `library := $(obj)/external/vboot/fw.a\n.PHONY: $(library)\nall: $(library)
$(library): $(obj)/config.h ; CFLAGS="-I$(abspath $(obj)) -include config.h" $(MAKE) -C vboot BUILD=$(abspath $(@D))\n`;
  const files = {
    "vboot/Makefile": `$(BUILD)/fw.a: $(BUILD)/api.o ; cp $< $@\n-include $(BUILD)/api.o.d
$(BUILD)/api.o: api.c ; mkdir -p $(@D) && cc $(CFLAGS) -MMD -MF $@.d -c -o $@ $<\n`,
    "vboot/api.c": 'const char version[] = "v" CONFIG_LOCALVERSION;\n',
  };
  const { build, at, again } = built(withRules(rules, files));
  const compilesAfter = (line) => {
    fs.appendFileSync(at(SETTINGS), `${line}\n`);
    return compiled(again()).includes("api.o");
  };
  expect(["CONFIG_FALCON_DEBUG=y", 'CONFIG_LOCALVERSION="-new"'].map(compilesAfter)).toEqual([false, true]);
  expect(read(build, "external/vboot/fw.a")).toContain("v-new");
});

const SHOW = "all: $(obj)/shown\n$(obj)/shown: $(obj)/ramstage/shown.o ; cp $< $@\n-include $(obj)/ramstage/shown.d\n";
const SHOWN = `#include <config.h>\n#if __has_include(<asked.h>)\n#define MARK\n#endif
#ifdef MARK\nint marked = 1;\n#endif\n`;
const GENERATED =
  "all: $(obj)/shown\n$(obj)/shown: $(obj)/first ; cp $(obj)/second $@\n$(obj)/first: ; touch $@ $(obj)/second\n";

/** Each has rules, the files before, and those that then put "marked" into `shown`, or with `undo` take it out. */
const HABITS = {
  "a wildcard among prerequisites": {
    rules:
      ".SECONDEXPANSION:\nblobs = 3rdparty/blobs\nall: $(obj)/shown\n$(obj)/shown: $$(wildcard $$(blobs)/*) ; cat /dev/null $^ >$@\n",
    after: { "3rdparty/blobs/new": "marked" },
  },
  "a wildcard around one file's flag": {
    rules: `${SHOW}ifneq ($(wildcard $(call unquote,"src/$(VARIANT_DIR)/x")),)\n$(obj)/ramstage/shown.o: CFLAGS += -DMARK\nendif\n`,
    after: { "src/wren/x": "" },
  },
  "a makefile that make generates": {
    rules: `${SHOW}-include $(obj)/flags.mk\n$(obj)/flags.mk: flags ; cp $< $@\n`,
    before: { flags: "" },
    after: { flags: "CFLAGS += -DMARK\n" },
  },
  "a search path that a makefile exports": {
    rules: `${SHOW}-include more.mk\n`,
    before: { "other/asked.h": "" },
    after: { "more.mk": "export CPATH := other\n" },
  },
  "a variable that only a tool's shell expands": {
    rules:
      "all: $(obj)/shown\n$(obj)/shown: $(obj)/util/word ; cp $< $@\n$(obj)/util/word: ; echo $$WORD >$@\n-include more.mk\n",
    after: { "more.mk": "export WORD := marked\n" },
  },
  "a header that is asked for": { rules: SHOW, after: { "src/include/asked.h": "" } },
  "a header that hides config.h": {
    rules: SHOW,
    after: { "src/include/config.h": "#include_next <config.h>\n#define MARK\n" },
  },
  "a phony step that patches a product": {
    rules: "all: patch\n.PHONY: patch\npatch: $(obj)/shown ; dd if=blob of=$< conv=notrunc\n$(obj)/shown: ; touch $@\n",
    before: { blob: "1 marked" },
    after: { blob: "2" },
    undo: true,
  },
};

for (const [habit, { rules, before, after, undo = false }] of Object.entries(HABITS)) {
  test(`make follows ${habit}`, () => {
    const { top, build, at, again } = built(withRules(rules, { "src/shown.c": SHOWN, ...before }));
    expect(read(build, "shown").includes("marked")).toBe(undo);
    put(top, after);
    for (const name of Object.keys(after)) fs.utimesSync(at(name), 1e6, 1e6);
    again();
    expect(read(build, "shown").includes("marked")).toBe(!undo);
    expect(again("V=1")).not.toContain("checking all commands");
  });
}

test("a recipe's second file is made again if it was changed or lost", () => {
  const { build, again } = built(withRules(GENERATED));
  for (const spoil of [(file) => fs.writeFileSync(file, "spoilt"), fs.rmSync]) {
    spoil(path.join(build, "newconfig.obj/second"));
    fs.rmSync(path.join(build, "newconfig.obj/shown"));
    again();
    expect(read(build, "shown") + read(build, "second")).toBe("");
  }
});

test("what a failed recipe left behind does not reach the next make", () => {
  const rule =
    "all: $(obj)/shown\n$(obj)/shown: input ; cat $< >>$@.tmp && ! grep bad $< && mv $@.tmp $@\n.SECONDARY:\n";
  const files = { Makefile: MODERN.Makefile.replace("-MP", "") + rule, input: "good" };
  const { top, build, at, again } = built({ files });
  for (const broken of [{ input: "bad" }, { "src/lib/main.c": "#include <try.h>\nbad\n", "src/include/try.h": "" }]) {
    put(top, broken);
    expect(make(build).status).toBe(2);
    fs.rmSync(at("src/include/try.h"), { force: true });
    put(top, { input: "good", "src/lib/main.c": MODERN["src/lib/main.c"] });
    again();
    expect(read(build, "shown")).toBe("good");
  }
});

test("a simple command does what it does under make alone", () => {
  const rule = "show: ; @echo $(shell printf '\\x41') $(shell echo -e b) $(shell echo 'c\\x41' | cat)\n";
  const { top, again } = configured(withRules(rule));
  put(top, { "alone.mk": rule });
  expect(again("-s", "show")).toBe(succeeds(make(top, "-f", "alone.mk")));
});

const PAYLOAD_FILE = 'config PAYLOAD_FILE\n\tstring "Payload"\n\tdefault "$(obj)/UEFIPAYLOAD.fd"\n';
const packing = (file) => `all: $(obj)/packed\n$(obj)/packed: ${file} ; cat $< >$@\n`;

for (const out of ["build/wren", "build", "../outside"]) {
  test(`in ${out}, edk2's result is fetched from the tree's build/, and the file that was there stays`, () => {
    const rules = `$(obj)/UEFIPAYLOAD.fd: $(DOTCONFIG) ; $(MAKE) -C payloads/external/edk2 LEVEL=$(CONFIG_LOG_LEVEL)\n`;
    const files = {
      "site-local/Kconfig": PAYLOAD_FILE,
      "payloads/external/edk2/Makefile": "all: ; echo $(LEVEL) >made && mv made ../../../build/UEFIPAYLOAD.fd\n",
    };
    const { build, at, again } = built({
      ...withRules(rules + packing("$(call unquote,$(CONFIG_PAYLOAD_FILE))"), files),
      out,
    });
    expect(read(build, "packed")).toBe("8\n");
    if (out !== "build") put(at("build"), { "UEFIPAYLOAD.fd": "coreboot's own" });
    edit(at(SETTINGS), "LOG_LEVEL=8", "LOG_LEVEL=3");
    again();
    expect([read(build, "packed"), read(at("build/UEFIPAYLOAD.fd"))]).toEqual([
      "3\n",
      out === "build" ? "3\n" : "coreboot's own",
    ]);
    // Only an option can be a reason to spend minutes on it.
    fs.appendFileSync(at("Makefile"), "# A comment\n");
    expect(again()).not.toContain("mv made");
  });
}

test("a default under build/ means this build's product, and a setting means that very file", () => {
  const files = {
    "site-local/Kconfig": 'config SBOM\n\tstring "File"\n\tdefault "build/sbom/gcc.json"\n',
    "build/sbom/gcc.json": "another build's",
    "build/sbom/mine.json": "mine",
  };
  const rule = "$(obj)/sbom/gcc.json: ; mkdir -p $(@D) && grep SBOM $(DOTCONFIG) >$@\n";
  const { build, at, again } = built(withRules(rule + packing("$(call unquote,$(CONFIG_SBOM))"), files));
  expect(read(build, "packed")).toBe('CONFIG_SBOM="build/sbom/gcc.json"\n');
  fs.appendFileSync(at(SETTINGS), 'CONFIG_SBOM="build/sbom/mine.json"\n');
  again();
  expect(read(build, "packed")).toBe("mine");
});

test("depthcharge gets this build's header, not that of the tree's build/", () => {
  const payload = "payloads/external/depthcharge/header";
  const files = {
    "payloads/external/depthcharge/Makefile":
      "coreboot_build_dir=../../../build\nall: ; cp $(coreboot_build_dir)/static_fw_config.h header\n",
    "build/static_fw_config.h": "another board's",
  };
  const { build } = built(
    withRules(`${payload}: $(DOTCONFIG) ; $(MAKE) -C $(@D) BOARD=wren\n${packing(payload)}`, files),
  );
  expect(read(build, "packed")).toBe(read(build, "static_fw_config.h"));
});

test("a payload for the ROM that no rule ties to the options is this directory's all the same", () => {
  const payload = "payloads/external/skiboot/lid";
  const rules = `prebuilt-files = ${payload}\n${payload}: ; echo $(CONFIG_LOG_LEVEL) >$@\n${packing(payload)}.SECONDARY:\n`;
  const { build, again } = built(withRules(rules, { [payload]: "another build's" }));
  expect(read(build, "packed")).toBe("8\n");
  expect(again()).not.toContain("echo 8");
});

test("where every object depends on static.c, as up to 24.08, an edit to a device tree compiles only that", () => {
  const Makefile = MODERN.Makefile.replace("config.h | $(static)", "config.h $(static)");
  const { at, again, printed } = built({ files: { Makefile } });
  const chipset = at("src/soc/acme/falcon/chipset.cb");
  edit(chipset, '"15"', '"17"');
  expect(compiled(again())).toEqual(["static.o"]);
  expect(printed()).toContain("17 W");
  fs.appendFileSync(chipset, "# A comment\n");
  expect(compiled(again())).toEqual([]);
  edit(chipset, '"17"', '"19"');
  edit(at("src/lib/main.c"), "Devices:", "Edited:");
  expect(compiled(again()).sort()).toEqual(["main.o", "static.o"]);
  expect(printed()).toMatch(/Edited:.*19 W/s);
});
