# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Where things are, and how to get them from Debian. Sourced by the other scripts.

set -euo pipefail

top=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
host_release=$("$top/selftests/check-host" test)
cache=${PARLCD_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/parlcd/$host_release}
build=$top/build
linux=$cache/linux-source-6.12
host_arch=$(dpkg --print-architecture)
mkdir -p "$cache" "$build"

# Progress has a descriptor of its own, so that no check takes it for a command's warning.
exec {progress}>&2
say() { echo "== $*" >&"$progress"; }
die() { echo "${0##*/}: $*" >&2; exit 1; }

# step TITLE COMMAND...: run it, with a sign of life every ten seconds. If $status_of_step names a
# command, its output is part of that sign.
step() {
	local ticker

	say "$1"
	if [ -n "${in_step:-}" ]; then
		"${@:2}"
		return
	fi
	(
		SECONDS=0
		while sleep 10 {progress}>&- && kill -0 $$; do
			echo "   $SECONDS s$(${status_of_step:-})" >&"$progress"
		done
	) &>/dev/null &
	ticker=$!
	in_step=1 "${@:2}"
	kill $ticker
}

as_root() {
	if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# quietly COMMAND...: show the command's output only if it fails.
quietly() {
	local output
	output=$("$@" 2>&1) || { echo "$output" >&2; return 1; }
}

# is_selected TITLE: whether it has one of the parts of $ONLY, which stand between bars.
is_selected() {
	grep -qF -e "$(tr '|' '\n' <<<"${ONLY:-}")" <<<"$1"
}

# case_of TITLE COMMAND...: one line of TAP, and the command's output if it fails.
case_of() {
	local output status

	is_selected "$1" || return 0
	# Not as a condition, in which a failing step would not end the command.
	set +e
	output=$(exec 2>&1; set -ex; "${@:2}")
	status=$?
	set -e
	if [ $status = 0 ]; then
		echo "ok - $1"
	else
		tail -n 30 <<<"$output" | sed 's/^/# /'
		echo "not ok - $1"
	fi
}

# need PACKAGE...: install on this machine those that are missing.
need() {
	local package missing=()

	for package; do
		[ "$(dpkg-query -Wf '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] ||
			missing+=("$package")
	done
	[ ${#missing[@]} != 0 ] || return 0
	say "about to install, with apt: ${missing[*]}"
	# Let sudo ask for its password before the seconds are counted.
	as_root true
	step "installing" install_packages "${missing[@]}" 9>"$cache/apt.lock"
}

install_packages() {
	flock 9
	quietly as_root apt-get update || true
	quietly as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends "$@"
}

tool_libraries=(lib{png,jpeg,gif,netpbm,exif,gpiod,fdt,gdk-pixbuf-2.0,pango1.0}-dev)

# What it takes to build the parlcd command and the overlays on this machine.
need_tool() {
	need make gcc pkg-config device-tree-compiler "${tool_libraries[@]}"
}

# mirror LABEL: where this machine's apt gets "Debian" or "Debian-Security".
mirror() {
	# shellcheck disable=SC2016 # apt expands it
	local query=(flock "$cache/apt.lock" apt-get indextargets --format '$(REPO_URI)' "Label: $1") uri

	uri=$("${query[@]}" | sed -n 1p)
	if [ -z "$uri" ]; then
		quietly as_root apt-get update || true
		uri=$("${query[@]}" | sed -n 1p)
	fi
	echo "$uri"
}

# sources SUITE: the sources.list of a release, or of a release with its backports.
sources() {
	local release=${1%-backports} key=/usr/share/keyrings/debian-archive-keyring.gpg main security

	main=$(mirror Debian) security=$(mirror Debian-Security)
	[ -n "$main" ] || die "apt has no Debian mirror among its sources"
	echo "deb [signed-by=$key] $main $release main"
	[ -z "$security" ] || echo "deb [signed-by=$key] $security $release-security main"
	[ "$1" = "$release" ] || echo "deb [signed-by=$key] $main $1 main"
}

# foreign SUITE ARCH apt-get|apt-cache ARGUMENT...: apt with a state of its own,
# so that this machine needs neither that suite nor that architecture.
foreign() {
	local state=$cache/apt/$1-$2
	local options=(-o "APT::Architecture=$2" -o "APT::Architectures=$2"
		-o "Dir::State::lists=$state/lists" -o "Dir::State::status=$state/status"
		-o "Dir::Etc::SourceList=$state/sources.list" -o Dir::Etc::SourceParts=/dev/null
		-o "Dir::Cache=$state" -o Dir::Cache::pkgcache=pkgcache.bin
		-o "APT::Sandbox::User=$(id -un)" -o Acquire::Retries=3)

	# Point releases move on, and old packages leave the mirror.
	mkdir -p "$state/lists/partial" "$state/archives/partial"
	{
		flock 8
		if [ -z "$(find "$state/fresh" -mtime -1 2>/dev/null)" ]; then
			touch "$state/status"
			sources "$1" >"$state/sources.list"
			quietly apt-get "${options[@]}" update
			touch "$state/fresh"
		fi
	} 8>"$state/lock"
	"$3" "${options[@]}" "${@:4}"
}

# unpack SUITE ARCH DIRECTORY PACKAGE...: their files, without running their scripts.
unpack() {
	local debs deb

	debs=$(mktemp -d)
	mkdir -p "$3"
	(cd "$debs" && quietly foreign "$1" "$2" apt-get download "${@:4}")
	for deb in "$debs"/*.deb; do
		dpkg-deb --fsys-tarfile "$deb" | tar -x --keep-directory-symlink -C "$3"
	done
	rm -r "$debs"
}

# unpack_linux DIRECTORY [PATH...]: Debian's kernel source, or those parts of it.
unpack_linux() {
	local paths=("${@:2}")

	[ -e "$cache/source/whole" ] || unpack "$host_release" "$host_arch" "$cache/source" linux-source-6.12
	touch "$cache/source/whole"
	mkdir -p "$1"
	tar -xf "$cache/source/usr/src/linux-source-6.12.tar.xz" -I 'xz -T0' -C "$1" --strip-components=1 \
		--wildcards "${paths[@]/#/linux-source-6.12/}"
	touch "$1/.unpacked"
}

# What we use of it: kselftest's own files, checkpatch, and the drivers that we compare with.
need_linux() {
	[ ! -e "$linux/.unpacked" ] || [ ! -e "$linux/tools/testing/selftests/kselftest_harness.h" ] || return 0
	need xz-utils
	step "fetching Debian's kernel source" unpack_linux "$linux" scripts \
		tools/{scripts,testing/selftests/{kselftest{,.h,_harness.h},lib.mk,Makefile,run_kselftest.sh}} \
		drivers/{auxdisplay,gpio/gpio-pcf857x.c,pinctrl/pinctrl-mcp23s08'*'} \
		drivers/{input/misc/rotary_encoder.c,pwm/pwm-gpio.c}
}

# need_root NAME SUITE ARCH PACKAGE...: a Debian system in $cache/roots/NAME.
# For another architecture the packages are only unpacked.
need_root() {
	local root=$cache/roots/$1 packages=${*:4} variant=apt

	[ "$(cat "$root.made" 2>/dev/null)" != "$packages" ] || return 0
	[ "$3" = "$host_arch" ] || variant=extract
	need mmdebstrap
	mkdir -p "$cache/roots"
	as_root rm -rf --one-file-system "$root"
	sources "$2" >"$root.list"
	# It mounts this machine's /dev/shm and more in the root, and leaves them there if it is killed.
	step "making a Debian $2 root in $root" quietly as_root unshare --mount mmdebstrap --variant=$variant \
		--architectures="$3" --include="${packages// /,}" "${2%-backports}" "$root" "$root.list"
	echo "$packages" >"$root.made"
}

# in_root ROOT COMMAND...: run it there, with the project and the cache at their usual paths.
in_root() {
	[[ $1 = "$cache"/roots/* && -e $1.made ]] || die "$1 is not a root that was made for the tests"
	# shellcheck disable=SC2016 # the inner shell expands them
	as_root unshare --mount sh -ec '
		for dir in "$1" "$2" /proc /dev; do
			mkdir -p "$3$dir"
			mount --rbind "$dir" "$3$dir"
		done
		shift 2
		exec chroot "$@"' - "$top" "$cache" "$@"
}
