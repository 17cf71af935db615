import { define } from "./tree.ts";

/** What can be edited, each with its number of states. */
export const KNOBS = {
  option: 3,
  imageOption: 2,
  shellOption: 3,
  source: 3,
  header: 3,
  optionalHeader: 2,
  assembly: 2,
  extraObject: 2,
  generatedHeader: 3,
  stageHeader: 3,
  silentHeader: 3,
  table: 2,
  recipe: 2,
  localFlags: 3,
  compiler: 2,
  toolSource: 2,
  apcStage: 2,
  payload: 3,
  cbfs: 2,
  cbfstool: 2,
  order: 2,
};

// When the fuse has burnt down, it spoils the output and kills make with all that it has started.
const FUSE = `#!/bin/sh
[ -n "$FUSE" ] || exit 0
echo >>"$FUSE"
[ "$(wc -l <"$FUSE")" -ge "$FUSE_LENGTH" ] || exit 0
echo half-written >"$1"
kill -KILL 0
`;

const compiler = (version) => `#!/bin/sh
for word; do
  [ "$previous" = -o ] && [ "$word" != /dev/null ] && "\${0%/*}/fuse" "$word"
  previous=$word
done
exec gcc -DCOMPILER=${version} "$@"
`;

const cbfstool = (version) => `#!/bin/sh
case $2 in
create) { echo tool ${version} HOST; cat "$4"; } >"$1" ;;
add*) { echo "$4"; cat "$3"; } >>"$1" ;;
esac
`;

const rule = (targets, depends, ...actions) =>
  `makerule ${targets} depends "${depends}" ${actions.map((action) => `action "${action}"`).join(" ")} end\n`;

const commonRules = (knobs) =>
  `makedefine CC := $(TOP)/util/cc $(EXTRA)
makedefine LIB := lib
makedefine CPPFLAGS := -I. -I$(TOP)/src/include $(CPUFLAGS)
makedefine CFLAGS := $(CPPFLAGS) -S
makedefine -include $(TOP)/local.mk
object /src/lib/main.o  object /src/lib/mark.S  object ./table.o
${knobs.extraObject ? "object /src/lib/extra.o" : ""}
makedefine src/lib/main.o: | generated.h
${rule("generated.h", "$(TOP)/src/lib/generated.txt", "cp $< $@")}
${rule("table.h table.c", "$(TOP)/src/lib/table.txt", "cp $< table.c", "$(TOP)/util/fuse table.c", "echo '#define TABLE' $$(wc -c <$<) >table.h")}
${rule("stage.inc", "$(TOP)/src/$(LIB)/a,b/stage.c generated.h", "$(CC) $(CPPFLAGS) -E -P $< -o $@", "$(TOP)/util/fuse $@", `echo recipe ${knobs.recipe} >>$@`)}
${rule("silent.inc", "$(TOP)/src/$(LIB)/a,b/silent.c ../romcc", "../romcc $(CPPFLAGS) $< -o $@")}
${rule("../romcc", "$(TOP)/util/romcc", "cp $< romcc.new", "chmod +x romcc.new", "mv romcc.new $@")}
${rule("code.a", "$(filter-out static.o,$(OBJECTS))", "ar crD $@ $^")}
${rule("coreboot_ram", "code.a", "cp $< $@")}
${rule("coreboot_apc", "$(TOP)/src/lib/table.txt", "cp $< $@")}
${rule("coreboot.rom", "stage.inc silent.inc coreboot_ram", "cat $^ >$@", "$(TOP)/util/fuse $@", "truncate -s 8192 $@")}
${knobs.apcStage ? "makedefine coreboot.rom: | coreboot_apc" : ""}
makerule clean action "rm -f coreboot.rom *.o *.inc" end
`;

/** A tree in which every knob reaches the ROM, by its own way. An undefined file does not exist. */
export const changingTree = (knobs) => ({
  "board.config": `target build  mainboard acme/falcon  option A = ${knobs.option}
    romimage "one" option B = ${knobs.imageOption} payload ../payload end
    romimage "two" end
    buildrom ./all.rom 16384 ${knobs.order ? '"two" "one"' : '"one" "two"'}`,
  "src/config/Options.lb":
    define("A", "0") +
    define("B", "0") +
    define("VERSION", '"$(shell cat $(TOP)/version)"') +
    define("HOSTCC", '"gcc"'),
  "src/config/Config.lb": commonRules(knobs),
  "src/mainboard/acme/falcon/Options.lb": "uses A B VERSION HOSTCC end",
  "src/mainboard/acme/falcon/Config.lb": "",
  "src/include/main.h": `#define HEADER ${knobs.header}\n${knobs.optionalHeader ? "#include <optional.h>" : ""}\n`,
  "src/include/optional.h": knobs.optionalHeader ? "int optional = 1;\n" : undefined,
  "src/include/stage.h": `stage ${knobs.stageHeader} A COMPILER\n`,
  "src/include/silent.h": `silent ${knobs.silentHeader} VERSION\n`,
  "src/lib/main.c": `#include <main.h>\n#include <generated.h>\n#include <table.h>
    int values[] = { ${knobs.source}, A, B, VERSION, HEADER, GENERATED, TABLE, COMPILER,
    #ifdef LOCAL\nLOCAL,\n#endif\n#ifdef OUTSIDE\nOUTSIDE,\n#endif\n};\n`,
  "src/lib/extra.c": knobs.extraObject ? "int extra = 1;\n" : undefined,
  "src/lib/mark.S": `#include <mark.h>\n.long MARK\n`,
  "src/include/mark.h": `#define MARK ${knobs.assembly}\n`,
  "src/lib/generated.txt": `#define GENERATED ${knobs.generatedHeader}\n`,
  "src/lib/table.txt": `int table = ${10 ** knobs.table};\n`,
  "src/lib/a,b/stage.c": "#include <stage.h>\n#include <generated.h>\nGENERATED\n",
  "src/lib/a,b/silent.c": "#ifdef __ROMCC__\n#include <silent.h>\n#endif\n",
  "local.mk": [undefined, "CFLAGS += -DLOCAL=1\n", "code.a: CFLAGS += -DLOCAL=2\n"][knobs.localFlags],
  version: `${knobs.shellOption}\n`,
  payload: `payload ${knobs.payload}\n`,
  "util/fuse": FUSE,
  "util/cc": compiler(knobs.compiler),
  // Like the real one, it does not say what it reads.
  "util/romcc": `#!/bin/sh\nunset SUNPRO_DEPENDENCIES\ngcc -E -P -D__ROMCC__ -Dsilent=tool${knobs.toolSource} "$@"\n`,
  "util/cbfstool/tool": knobs.cbfs ? cbfstool(knobs.cbfstool) : undefined,
  "util/cbfstool/Makefile": knobs.cbfs
    ? "$(obj)/cbfstool:\n\tsed 's/HOST/$(HOSTCC)/' tool >$@; chmod +x $@\n"
    : undefined,
});
