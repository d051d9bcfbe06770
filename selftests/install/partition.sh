# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034 # for the scripts that source this
# Boot partitions and boards to test on. The script that sources this is started again in a mount
# namespace of its own, where /boot and the other places are empty for each case.
# shellcheck source=selftests/vm/lib.sh
. "$(dirname "$0")/../vm/lib.sh"
# shellcheck source=selftests/merge/samples.sh
. "$top/selftests/merge/samples.sh"

work=$build/boot boot=/boot/firmware tree=/sys/firmware/devicetree/base
if [ "${1:-}" != inside ]; then
	need_tool
	need strace bsdutils valgrind
	rm -rf "$work"
	quietly make -C "$top" install-files DESTDIR="$work" PREFIX=/usr
	compile_samples "$work/samples"
	as_root env PARLCD_CACHE="$cache" ONLY="${ONLY:-}" SEED="${SEED:-}" unshare --mount "$0" inside
	exit
fi
# Mounts must not reach whoever has started this, nor the rest of the machine.
for other in $PPID 1; do
	[ "$(readlink /proc/$$/ns/mnt)" != "$(readlink "/proc/$other/ns/mnt")" ] ||
		die "this mounts over /boot, so it needs a mount namespace of its own; run it with no argument"
done
data=$work/usr/share/parlcd

# partition CONFIG FILE...: a boot partition with that config.txt, which may have escapes.
# It has the sample overlays that config.txt asks for.
partition() {
	local file

	for file in /boot /sys/firmware /usr/lib/{modules,firmware}; do
		mkdir -p "$file"
		mount -t tmpfs none "$file"
	done
	mkdir -p $boot $tree/chosen
	printf %b "$1" >$boot/config.txt
	for file in "${@:2}"; do
		mkdir -p "$(dirname "$boot/$file")"
		echo there >"$boot/$file"
	done
	while read -r file; do
		[ ! -e "$work/samples/$file.dtbo" ] || install -D -t $boot/overlays "$work/samples/$file.dtbo"
	done < <(grep -aoP 'dtoverlay=\K[-\w]+' $boot/config.txt)
}

doctor() { "$work/usr/bin/parlcd" doctor || true; }
setup() { "$work/usr/bin/parlcd" setup --yes "$@" </dev/null; }
has() { cmp "$1" <(printf %b "$2"); }
lacks() { if grep -F "$1"; then false; fi; }

checksums() { find "$@" -type f -exec md5sum {} + | sort; }

# exits STATUS COMMAND...: print both of its outputs, and fail unless it exits with that status.
exits() {
	local status=0

	"${@:2}" 2>&1 || status=$?
	[ $status = "$1" ]
}

# be_a_pi MODEL
be_a_pi() {
	printf 'raspberrypi,board\0brcm,bcm2835\0' >$tree/compatible
	printf 'Raspberry Pi %s\0' "$1" >$tree/model
}

# be_debians_image: with an /etc/default that is ours.
be_debians_image() {
	mount -t tmpfs none /etc/default
	cat - $boot/config.txt >/boot/made <<-'END'
		# Do not modify this file!
		#
		# It is automatically generated for each kernel. Settings of your own go into
		# /etc/default/raspi-firmware-custom.

	END
	mv /boot/made $boot/config.txt
}
