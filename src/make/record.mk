# The tree's make reads this after its own makefiles, once `newconfig.journal` names a directory.
# It sends each line of a recipe through record.sh, and tells what the makefiles came to.

ifneq ($(NOCOMPILE),1)
define newconfig.newline


endef

# The index has each line's number, target and prerequisites, and what a compiler would take from the environment.
# Make expands .SHELLFLAGS for each line, also under -n.
newconfig.shell-flags := $(.SHELLFLAGS)
newconfig.next-line = $(eval newconfig.lines += x)$(MAKE_RESTARTS)-$(words $(newconfig.lines))
newconfig.environment = $(CPATH),$(C_INCLUDE_PATH),$(COMPILER_PATH),$(GCC_EXEC_PREFIX),$(LIBRARY_PATH)
newconfig.note = $(file >>$(newconfig.journal)/index,$1 $@ $^ | $| | $(newconfig.environment))$(if $(newconfig.dry-run),$(info newconfig.line $1))
newconfig.recorder = $(foreach newconfig.line,$(newconfig.next-line),$(call newconfig.note,$(newconfig.line)) \
	$(newconfig.journal)/record.sh $(newconfig.journal)/$(newconfig.line))

# A payload that this directory has not built is out of date, whatever its date.
newconfig.payloads := $(filter payloads/% %/UEFIPAYLOAD.fd %/ShimmedUniversalPayload.elf,$(prebuilt-files))
newconfig.forced := $(filter-out $(newconfig.current),$(filter payloads/%,$(newconfig.payloads)) $(newconfig.outdated))
newconfig.forced += $(abspath $(newconfig.forced))
.PHONY: newconfig.force
ifneq ($(filter extra-prereqs,$(.FEATURES)),)
$(newconfig.forced): .EXTRA_PREREQS := newconfig.force
else
$(newconfig.forced): newconfig.force
endif

# Make waits here, before it runs any recipe, until its variables have been compared with those of the last build.
ifdef newconfig.channel
$(file >$(newconfig.journal)/variables,$(foreach newconfig.name,$(.VARIABLES),$(if \
	$(filter-out automatic default environment,$(origin $(newconfig.name))),$(newconfig.newline)newconfig.variable \
	$(newconfig.name) $(value $(newconfig.name)))))
$(shell echo >&$(newconfig.channel); read answer <&$(newconfig.channel))
else
$(info newconfig.read)
endif

export NEWCONFIG_HOSTCC := $(HOSTCC)
override .SHELLFLAGS = $(if $@,$(newconfig.recorder) $(SHELL)) $(newconfig.shell-flags)
endif
