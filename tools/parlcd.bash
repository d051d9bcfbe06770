# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Bash completion for parlcd. The commands and options are read from the output of --help.

_parlcd() {
	local word=${COMP_WORDS[COMP_CWORD]} option=${COMP_WORDS[COMP_CWORD - 1]} command='' each choices
	local commands

	commands=" $("$1" --help | sed -n 's/^  \([a-z][a-z]*\) .*/\1/p' | tr '\n' ' ')"

	# Bash splits --fit=cover into three words.
	[ "$word" != = ] || word=
	[ "$option" != = ] || option=${COMP_WORDS[COMP_CWORD - 2]}
	for each in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
		[[ $commands != *" $each "* ]] || command=${command:-$each}
	done

	case $command:$option:$word in
	*:-p:* | *:--panel:*)		choices=$(cat /sys/class/misc/lcd[0-9]*/label 2>/dev/null) ;;
	show:-f:* | *:--fit:*)		choices='contain cover stretch none' ;;
	show:-b:* | *:--background:*)	choices='black white' ;;
	text:-a:* | *:--align:*)	choices='left center right' ;;
	*:--valign:*)			choices='top middle bottom' ;;
	*:-*:-* | *:[!-]*:-*)		choices=$("$1" ${command:+"$command"} --help | sed -n 's/^  [- ].[, ] \(--[a-z]*\).*/\1/p') ;;
	:*)				choices=$commands ;;
	backlight:*)			choices='on off toggle red green blue yellow cyan magenta white' ;;
	test:*)				choices='sides lines contrast pace' ;;
	overlay:overlay:* | setup:*)	choices=$("$1" overlay 2>&1 | grep -o '[^ ]*|[^,]*' | tr '|' ' ') ;;
	esac
	mapfile -t COMPREPLY < <(compgen -W "${choices:-}" -- "$word")
}

complete -o default -F _parlcd parlcd
