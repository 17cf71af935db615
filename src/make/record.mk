# The tree's make reads this after its own makefiles, once `newconfig.journal` names a directory.
# It sends each line of a recipe through record.sh, and tells what the makefiles came to.

ifneq ($(NOCOMPILE),1)
define newconfig.newline


endef

# The index has each line's number, target and prerequisites. Make expands .SHELLFLAGS for each line, also under -n.
newconfig.shell-flags := $(.SHELLFLAGS)
newconfig.next-line = $(eval newconfig.lines += x)$(MAKE_RESTARTS)-$(words $(newconfig.lines))
newconfig.note = $(file >>$(newconfig.journal)/index,$1 $@ $^ | $|)$(if $(newconfig.dry-run),$(info newconfig.line $1))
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
# One that is expanded late is expanded here too if it has a $(wildcard), and can do nothing else.
ifdef newconfig.channel
newconfig.is-plain = $(if $(strip $(foreach newconfig.word,eval shell call error warning info file,$(findstring $(newconfig.word) ,$1))),,yes)
newconfig.text-of = $(value $1)$(if $(findstring wildcard ,$(value $1)),$(if $(call newconfig.is-plain,$(value $1)), $($1)))
$(file >$(newconfig.journal)/variables,$(foreach newconfig.name,$(filter-out newconfig.%,$(.VARIABLES)) newconfig.payloads,$(if \
	$(filter-out automatic default environment,$(origin $(newconfig.name))),$(newconfig.newline)newconfig.variable \
	$(newconfig.name) $(call newconfig.text-of,$(newconfig.name)))))
$(shell echo >&$(newconfig.channel); read answer <&$(newconfig.channel))
else
$(info newconfig.read)
endif

export NEWCONFIG_HOSTCC := $(HOSTCC)
override .SHELLFLAGS = $(if $@,$(newconfig.recorder) $(SHELL)) $(newconfig.shell-flags)
endif
