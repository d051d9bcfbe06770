# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# What the cases in the booted system share.
sims=/sys/kernel/debug/lcdsim source=/usr/src/parlcd

# word NAME: its value on the kernel's command line.
word() { tr ' ' '\n' </proc/cmdline | sed -n "s/^$1=//p"; }

# check TITLE COMMAND...: one line of TAP, and the command's output if it fails.
check() {
	title=$1
	shift
	(set -ex; "$@") >/tmp/said 2>&1
	# shellcheck disable=SC2181 # as a condition, it would not stop at a failure
	if [ $? != 0 ]; then
		{ journalctl -b -n 6 -o short-monotonic; tail -n 15 /tmp/said; } | sed 's/^/# /'
		printf 'not '
	fi
	echo "ok - system: $title"
}

# owner COMMAND: as the ordinary user, in the clone.
owner() {
	(cd /home/owner/parlcd && setpriv --reuid=owner --regid=owner --init-groups --reset-env sh -ec "$1")
}

# await COMMAND...: for at most half a minute.
await() {
	{ set +x; } 2>/dev/null
	for _ in $(seq 30); do
		! "$@" || { set -x; return; }
		sleep 1
	done
	set -x
	"$@"
}

lacks() { if grep "$@"; then false; fi; }
hex() { od -An -v -tx1 | xargs; }

# shows HOST TEXT: the display on the header or on I2C has those ROM codes on its glass.
shows() { grep -q "$(printf %s "$2" | hex)" "$sims/$1/text"; }

# The dots of the display on the header, without the PBM's two lines.
dots() { tail -n +3 "$sims/header/glass"; }
has_lit_dots() { [ -n "$(dots | tr -d '\0' | hex)" ]; }

# Both this and has_lit_dots fail if the display cannot be read.
is_blank() { [ -n "$(dots | hex)" ] && ! has_lit_dots; }

# set_up LINE...: those panels, and no others, from the next boot on.
set_up() {
	sed -n 's/^dtoverlay=//p' /boot/firmware/config.txt >/tmp/lines
	while read -r line; do owner "sudo parlcd setup --undo '$line'"; done </tmp/lines
	for line; do owner "sudo parlcd setup --yes '$line'" | grep Reboot; done
}

# block PAGE LANGUAGE: the first example of that language on a page of the manual.
block() { sed -n "/^\`\`\`$2\$/,/^\`\`\`\$/{/^\`\`\`\$/q;/^\`\`\`/!p}" "$source/$1"; }

# Debian's LCDd, as the recipe sets it up.
set_up_lcdd() {
	block Documentation/recipes.md ini >/etc/LCDd.conf
	owner 'sudo systemctl enable parlcd-bridge lcdproc'
}

# A client of LCDd's, whose screen stands still until more is written to /tmp/client.
start_client() {
	printf 'hello\nscreen_add s\nwidget_add s a string\nwidget_add s b string\nwidget_set s a 1 1 Still\n' >/tmp/client
	tail -f /tmp/client | nc 127.0.0.1 13666 >/dev/null &
	await shows i2c Still
}
