# Runs a line of a recipe for the tree's make, and notes it in the journal.
#
#   sh record.sh LINE SHELL FLAG... COMMAND
#
# The file LINE gets the command, and a NUL once that has ended well. LINE.d may get what a compiler read.
# The variables have our prefix, since the recipe would see any that the user has exported.

# Each ROM gets the least settings from a make of its own, which would read the tree's makefiles just to run our conf.
if [ "$1" = nested-make ]; then
	shift
	case "$*" in
	*"/sconfig DOTCONFIG="*" DEFCONFIG="*" savedefconfig")
		[ $# = 8 ] && KCONFIG_CONFIG=${6#*=} exec "$3" "--savedefconfig=${7#*=}"
		;;
	esac
	exec "$@"
fi

newconfig_line=$1
newconfig_journal=${1%/*}
shift
eval "newconfig_command=\${$#}"

# Under -n, make still runs $(shell), whose output goes to a pipe, and some recipes, which must not run.
# While it makes its own makefiles, it leaves the n out.
if [ -e "$newconfig_journal/dry-run" ] && [ ! -p /dev/stdout ]; then
	case ${MAKEFLAGS%% *} in *n*) exit 0 ;; esac
fi
printf %s "$newconfig_command" >"$newconfig_line" || exit

# Runs another command, $1, with the same shell and flags.
run_instead() {
	newconfig_other=$1
	shift
	newconfig_left=$#
	for newconfig_word do
		shift
		[ $((newconfig_left -= 1)) = 0 ] || set -- "$@" "$newconfig_word"
	done
	"$@" "$newconfig_other"
}

# A payload's own make does not notice all that is in its command, nor a new compiler.
# It goes on from its last build only if the journal has that build's command, and it is this one.
clean_payload() (
	[ "$(cat "$newconfig_journal/payload-$1" 2>/dev/null)" = "$newconfig_command" ] && exit
	case $newconfig_command in
	*[\;\&\|\<\>]*) set -- $NEWCONFIG_MAKE -C "payloads/external/$1" ;;
	*) eval "set -- $newconfig_command" ;;
	esac
	previous=-C
	for word do
		shift
		case $previous,$word in -[Co],* | *,-* | *,*=*) set -- "$@" "$word" ;; esac
		previous=$word
	done
	"$@" clean >/dev/null 2>&1
)

# edk2's makefile moves its result to the tree's build/, whatever $(obj) is. A file that is there is put back.
catch_in_build() (
	landing=build/$1 kept=build/$1.newconfig-kept target=$obj/$1
	shift
	mkdir -p build || exit
	if [ -e "$landing" ]; then
		# A build that was killed has left an earlier one.
		[ ! -e "$kept" ] || kept=$kept.$$
		mv "$landing" "$kept" || exit
	fi
	trap '[ ! -e "$kept" ] || mv -f "$kept" "$landing"' EXIT
	trap 'exit 2' HUP INT QUIT TERM
	"$@" || exit
	[ ! -e "$landing" ] || mv -f "$landing" "$target"
)

run_payload_make() {
	for newconfig_payload in SeaBIOS iPXE U-Boot Memtest86Plus depthcharge; do
		case "$newconfig_command " in
		"$NEWCONFIG_MAKE "*"-C payloads/external/$newconfig_payload "*) clean_payload $newconfig_payload ;;
		esac
	done
	newconfig_target=$(sed -n "s/^${newconfig_line##*/} \([^ ]*\).*/\1/p" "$newconfig_journal/index")
	case $newconfig_command in
	*"-C payloads/external/edk2"*)
		case $newconfig_target in "$obj"/*) catch_in_build "${newconfig_target##*/}" "$@" ;; *) "$@" ;; esac
		;;
	# Its makefile would take static_fw_config.h and cbfstool from the tree's build/.
	*"-C payloads/external/depthcharge "*)
		newconfig_obj=$(cd "$obj" && pwd)
		PATH=$newconfig_obj/util/cbfstool:$PATH
		run_instead "$newconfig_command coreboot_build_dir=$newconfig_obj" "$@"
		;;
	*) "$@" ;;
	esac
}

# By itself, make would run a simple command without the shell, whose echo and printf know other escapes.
run_printer() {
	case "$1 $2 $(printf %s "$newconfig_command" | sed "s/'[^']*'//g")" in
	*[][\#\;\"*?\&\|\<\>\(\){}\$\`^~!]*) "$@" ;;
	"/bin/sh -c "*) run_instead "env $newconfig_command" "$@" ;;
	*) "$@" ;;
	esac
}

# The host tools are compiled without -MMD. Where a flag cannot be added, gcc takes a variable, but ccache does not.
case $newconfig_command in
*"-C payloads/"*) run_payload_make "$@" ;;
*" && "*"$NEWCONFIG_MAKE -o "*" savedefconfig "*)
	newconfig_before=${newconfig_command%%"$NEWCONFIG_MAKE -o "*}
	run_instead "${newconfig_before}sh $0 nested-make ${newconfig_command#"$newconfig_before"}" "$@"
	;;
*" -MD"* | *" -MMD"* | *" -MF"* | *"$NEWCONFIG_MAKE "*) "$@" ;;
*[\;\&\|\<\>\(\`\#]*) DEPENDENCIES_OUTPUT=$newconfig_line.d "$@" ;;
# Half of all lines only announce the next. This is the tree's shell already, so they need no second one.
'printf "'*\$*) "$@" ;;
'printf "'*) eval "$newconfig_command" ;;
"printf "*\\* | "echo "*\\* | "echo -"*) run_printer "$@" ;;
"${NEWCONFIG_HOSTCC:-cc} -"[cE]" "* | "${NEWCONFIG_HOSTCC:-cc} "*" -"[cE]" "*) run_instead "$newconfig_command -MMD -MF $newconfig_line.d" "$@" ;;
*) DEPENDENCIES_OUTPUT=$newconfig_line.d "$@" ;;
esac || exit
printf '\0' >>"$newconfig_line"
