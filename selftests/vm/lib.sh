# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Where things are, and how to get them from Debian. Sourced by the other scripts.

set -euo pipefail

top=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
cache=${PARLCD_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/parlcd}
build=$top/build
linux=$cache/linux-source-6.12
host_arch=$(dpkg --print-architecture)
mkdir -p "$cache" "$build"

# Progress has a descriptor of its own, so that no check takes it for a command's warning.
exec {progress}>&2
say() { echo "== $*" >&"$progress"; }
die() { echo "${0##*/}: $*" >&2; exit 1; }

as_root() {
	if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# quietly COMMAND...: show the command's output only if it fails.
quietly() {
	local output
	output=$("$@" 2>&1) || { echo "$output" >&2; return 1; }
}

# case_of TITLE COMMAND...: one line of TAP, and the command's output if it fails.
case_of() {
	local output status

	[[ $1 = *"${ONLY:-}"* ]] || return 0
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
	say "installing ${missing[*]}"
	(
		flock 9
		quietly as_root apt-get update || true
		quietly as_root env DEBIAN_FRONTEND=noninteractive \
			apt-get install -y --no-install-recommends "${missing[@]}"
	) 9>"$cache/apt.lock"
}

tool_libraries=(lib{png,jpeg,gif,netpbm,exif,gpiod,fdt,gdk-pixbuf-2.0,pango1.0}-dev)

# What it takes to build the parlcd command and the overlays on this machine.
need_tool() {
	need make gcc pkg-config device-tree-compiler "${tool_libraries[@]}"
}

# mirror LABEL: where this machine's apt gets "Debian" or "Debian-Security".
mirror() {
	# shellcheck disable=SC2016 # apt expands it
	local query=(apt-get indextargets --format '$(REPO_URI)' "Label: $1") uri

	uri=$("${query[@]}" | sed -n 1p)
	if [ -z "$uri" ]; then
		quietly as_root apt-get update || true
		uri=$("${query[@]}" | sed -n 1p)
	fi
	[ -n "$uri" ] || die "apt has no source labelled $1"
	echo "$uri"
}

# sources SUITE: the sources.list of a release, or of a release with its backports.
sources() {
	local release=${1%-backports} key=/usr/share/keyrings/debian-archive-keyring.gpg

	echo "deb [signed-by=$key] $(mirror Debian) $release main"
	echo "deb [signed-by=$key] $(mirror Debian-Security) $release-security main"
	[ "$1" = "$release" ] || echo "deb [signed-by=$key] $(mirror Debian) $1 main"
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
	if [ -z "$(find "$state/fresh" -mtime -1 2>/dev/null)" ]; then
		mkdir -p "$state/lists/partial" "$state/archives/partial"
		touch "$state/status"
		sources "$1" >"$state/sources.list"
		quietly apt-get "${options[@]}" update
		touch "$state/fresh"
	fi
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

# Debian's kernel source: kselftest.h, checkpatch, and the drivers we compare with.
need_linux() {
	[ ! -e "$linux/.unpacked" ] || return 0
	need xz-utils
	say "unpacking Debian's kernel source"
	unpack bookworm "$host_arch" "$cache/source" linux-source-6.12
	tar -xf "$cache/source/usr/src/linux-source-6.12.tar.xz" -C "$cache"
	rm -r "$cache/source"
	touch "$linux/.unpacked"
}

# need_root NAME SUITE ARCH PACKAGE...: a Debian system in $cache/roots/NAME.
# For another architecture the packages are only unpacked.
need_root() {
	local root=$cache/roots/$1 packages=${*:4} variant=apt

	[ "$(cat "$root.made" 2>/dev/null)" != "$packages" ] || return 0
	[ "$3" = "$host_arch" ] || variant=extract
	need mmdebstrap
	say "making a Debian $2 root"
	mkdir -p "$cache/roots"
	as_root rm -rf "$root"
	sources "$2" | quietly as_root mmdebstrap --variant=$variant --architectures="$3" \
		--include="${packages// /,}" "${2%-backports}" "$root" -
	echo "$packages" >"$root.made"
}

# in_root ROOT COMMAND...: run it there, with the project and the cache at their usual paths.
in_root() {
	# shellcheck disable=SC2016 # the inner shell expands them
	as_root unshare --mount sh -ec '
		for dir in "$1" "$2" /proc /dev; do
			mkdir -p "$3$dir"
			mount --rbind "$dir" "$3$dir"
		done
		shift 2
		exec chroot "$@"' - "$top" "$cache" "$@"
}
