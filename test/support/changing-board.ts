import { fixture } from "./disk.ts";
import { BOARD } from "./modern-build.ts";

const MODERN = fixture("modern");

/** What each of two build directories sets for itself, with its number of states. */
export const SETTING_KNOBS = { level: 3, board: 2, flag: 2, pasted: 3, size: 3, port: 3, driver: 2 };

/** What can be edited in the tree. */
export const TREE_KNOBS = {
  default: 3,
  register: 3,
  source: 3,
  header: 3,
  hidingHeader: 2,
  wildcardSource: 2,
  wildcardFlag: 2,
  makefile: 4,
  recipe: 2,
  version: 3,
  script: 3,
  blob: 3,
  toolHeader: 3,
  payloadSource: 3,
  compiler: 2,
};

// When the fuse has burnt down, it spoils the output and signals make with all that it has started.
const compiler = (version) => `#!/bin/sh
for word; do
  if [ "$previous" = -o ] && [ -n "$FUSE" ] && echo >>"$FUSE" && [ "$(wc -l <"$FUSE")" -ge "$FUSE_LENGTH" ]; then
    echo half-written >"$word"
    kill -"$FUSE_SIGNAL" 0
    exit 1
  fi
  previous=$word
done
exec gcc -DCOMPILER=${version} "$@"
`;

/** It has coreboot's habits: secondary files, generated headers that all objects wait for, and a tool without -MMD. */
const rules = (knobs) => `
.SECONDARY:
CFLAGS += -I$(top)/src/extra $(if $(wildcard src/extra/marker),-DMARKED)
-include site-local/Makefile.mk
version := $(shell cat version)
extra-y := $(wildcard src/extra/*.c)
extra-$(CONFIG_DRIVER) += src/driver.c
extras := $(extra-y:src/%.c=$(obj)/romstage/%.o) $(obj)/ramstage/extra/plain.o $(obj)/ramstage/made.o
payload := payloads/external/SeaBIOS/out/bios.txt

$(obj)/util/tool/tool.o: util/tool/tool.c
	@mkdir -p $(@D)
	$(HOSTCC) -c -o $@ $<
$(obj)/util/tool/tool: $(obj)/util/tool/tool.o
	$(HOSTCC) -o $@ $<
$(obj)/layout.txt: $(obj)/config.h $(obj)/util/tool/tool
	$(obj)/util/tool/tool $(CONFIG_SIZE) | tee $@ >$(obj)/layout.h
$(obj)/layout.h: $(obj)/layout.txt
	@true
$(obj)/romstage/%.o: src/%.c $(obj)/config.h $(obj)/layout.h
	$(compile)
$(obj)/romstage/extra/flagged.o: CFLAGS += $(if $(filter y,$(CONFIG_FLAG)),-DFLAGGED)
$(obj)/memory.ld: src/extra/memory.ld $(obj)/config.h
	$(HOSTCC) -MMD -MT $@ -E -P -x c -include $(obj)/config.h -o $@ $<
$(obj)/info:
	echo $(version) ${knobs.recipe} >$@
$(payload): $(DOTCONFIG)
	$(MAKE) -C payloads/external/SeaBIOS PORT=$(CONFIG_PORT)
$(obj)/made.c: $(obj)/info $(payload) $(obj)/memory.ld
	echo "const char made[] = \\"$$(cat $^ | tr -d '\\n')\\";" >$@
$(obj)/ramstage/made.o: $(obj)/made.c
	$(compile)
$(obj)/coreboot.rom: $(objects) $(extras)
	$(HOSTCC) -o $@ $^
tools: $(obj)/util/tool/tool
crossgcc:
	rm -rf $(obj)
-include $(extras:.o=.d) $(obj)/memory.d
`;

const option = (name, type, value) => `config ${name}\n\t${type} "${name}"\n\tdefault ${value}\n`;

export const boardSettings = (knobs) =>
  [
    `BOARD_ACME_${knobs.board ? "FINCH" : "WREN"}=y`,
    `LOG_LEVEL=${knobs.level}`,
    `FLAG=${knobs.flag ? "y" : "n"}`,
    `UART1_BASE=${knobs.pasted}`,
    `SIZE=${knobs.size}`,
    `PORT=${knobs.port}`,
    `DRIVER=${knobs.driver ? "y" : "n"}`,
  ]
    .map((line) => `CONFIG_${line}\n`)
    .join("");

/** The small tree, grown so that every knob reaches the ROM by its own way. An undefined file does not exist. */
export const changingBoard = (knobs) => ({
  ...MODERN,
  Makefile: MODERN.Makefile.replace("HOSTCC ?= cc", "HOSTCC ?= util/cc")
    .replace(".PHONY: util/no-source", "")
    .replace(/^\$\(obj\)\/coreboot.rom: \$\(objects\)\n.*\n/m, () => rules(knobs)),
  "site-local/Kconfig":
    ["FLAG", "DRIVER"].map((name) => option(name, "bool", "n")).join("") +
    ["UART1_BASE", "SIZE", "PORT"].map((name) => option(name, "int", 0)).join("") +
    `config HIDDEN\n\tint\n\tdefault ${knobs.default}\n`,
  "site-local/Makefile.mk": [
    undefined,
    "CFLAGS += -DLOCAL=1\n",
    "$(obj)/coreboot.rom: CFLAGS += -DLOCAL=2\n",
    "$(obj)/romstage/extra/plain.o: CFLAGS += -DLOCAL=3\n",
  ][knobs.makefile],
  [`${BOARD}/devicetree.cb`]: MODERN[`${BOARD}/devicetree.cb`].replace("= 400", `= ${400 + knobs.register}`),
  "src/driver.c": "int driver = 1;\n",
  "src/extra/plain.c": `#include <extra.h>\n#ifndef LOCAL\n#define LOCAL 0\n#endif
    __attribute__((used)) static int plain[] = { ${knobs.source}, HEADER, LOCAL, COMPILER,
    #ifdef MARKED\n1,\n#endif\n#ifdef OUTSIDE\nOUTSIDE,\n#endif\n};\n`,
  "src/include/extra.h": `#define HEADER ${knobs.header}\n`,
  "src/extra/extra.h": knobs.hidingHeader ? `#define HEADER ${knobs.header + 10}\n` : undefined,
  "src/extra/flagged.c": "#ifdef FLAGGED\nint flagged = 1;\n#endif\n",
  "src/extra/pasted.c": "#define BASE(n) CONFIG_UART##n##_BASE\nint pasted = BASE(1) + 1;\n",
  "src/extra/hidden.c": "int hidden = CONFIG_HIDDEN + 1;\n",
  "src/extra/sized.c": "#include <layout.h>\nint sized = LAYOUT + 1;\n",
  "src/extra/blob.c": '__asm__(".data\\n.incbin \\"src/extra/blob.bin\\"\\n.text");\n',
  "src/extra/blob.bin": `blob ${knobs.blob}`,
  "src/extra/added.c": knobs.wildcardSource ? "int added = 1;\n" : undefined,
  "src/extra/marker": knobs.wildcardFlag ? "" : undefined,
  "src/extra/memory.ld": '#include "sizes.ld"\nlevel = CONFIG_LOG_LEVEL;\n',
  "src/extra/sizes.ld": `size = ${knobs.script};\n`,
  "util/tool/tool.c": `#include <stdio.h>\n#include "tool.h"
    int main(int count, char **words) { return printf("#define LAYOUT (%s + %d)\\n", words[1], TOOL) < 0; }\n`,
  "util/tool/tool.h": `/* It cannot see LOG_LEVEL. */\n#define TOOL ${knobs.toolHeader * 10}\n`,
  "util/cc": compiler(knobs.compiler),
  // Like Memtest86+, it does not notice a new value on its command line.
  "payloads/external/SeaBIOS/Makefile":
    "out/bios.txt: bios.in\n\tmkdir -p out\n\techo port $(PORT) $$(cat $<) >$@\nclean:\n\trm -rf out\n",
  "payloads/external/SeaBIOS/bios.in": `${knobs.payloadSource}\n`,
  version: `${knobs.version}\n`,
});
