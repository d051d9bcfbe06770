# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154 # variables are shared with lib.sh and its users
# The kernels we run on: which they are, how to get one, how to build against it.

# use_kernel NAME [PACKAGE...]: fetch or build it if need be, and set release, kroot, kdir and image.
# The packages are installed together with those that every emulated run needs.
use_kernel() {
	local name='6\.12\.[0-9]+\+deb[0-9]+' packages

	kernel=$1 suite=$host_release arch=arm64
	case $kernel in
	6.1)	name='6\.1\.0-[0-9]+-arm64' suite=bookworm ;;
	6.12)	name+=-arm64 ;;
	16k)	name+=-arm64-16k ;;
	rt)	name+=-rt-arm64 ;;
	armhf)	name+=-armmp arch=armhf ;;
	amd64)	name+=-amd64 arch=amd64 ;;
	newest)	name='[0-9.]+\+deb13-arm64' suite=trixie-backports ;;
	debug | bare) ;;
	*)	die "unknown kernel $kernel; see Documentation/testing.md" ;;
	esac
	case $arch in
	arm64)	karch=arm64 cross=aarch64-linux-gnu- ;;
	armhf)	karch=arm cross=arm-linux-gnueabihf- ;;
	amd64)	karch=x86_64 cross=x86_64-linux-gnu- ;;
	esac
	kroot=$cache/kernels/$kernel
	out=$build/$kernel

	packages=(make gcc libc6-dev kmod xz-utils qemu-system-arm device-tree-compiler cpio xfonts-base pcf2bdf)
	[ "$arch" = "$host_arch" ] || packages+=("gcc-$(tr _ - <<<"${cross%-}")" "libc6-dev-$arch-cross")
	[ "$arch" != armhf ] || packages+=(qemu-user-static)
	need "${packages[@]}" "${@:2}"
	[ -e "$kroot/release" ] || step "preparing the kernel $kernel in $cache" get_kernel "$name"
	release=$(cat "$kroot/release")
	kdir=$kroot/usr/src/linux-headers-$release
	image=$kroot/boot/vmlinuz-$release
	[ -e "$image" ] || image=$kroot/lib/modules/$release/vmlinuz
}

get_kernel() {
	rm -rf "$kroot"
	mkdir -p "$kroot"/usr/{bin,lib}
	ln -s usr/{bin,lib} "$kroot"
	unpack "$host_release" "$arch" "$kroot" busybox-static
	if [ -e "$top/selftests/vm/$kernel.config" ]; then build_kernel; else fetch_kernel "$1"; fi
	quietly /sbin/depmod -b "$kroot" "$release"
	echo "$release" >"$kroot/release"
}

# depends PACKAGE PATTERN: those of its dependencies whose names match.
depends() {
	foreign "$suite" "$arch" apt-cache depends "$1" |
		awk -v pattern="$2" '$1 == "Depends:" && $2 ~ pattern { print $2 }'
}

# releases_of KIND PATTERN: those for which Debian has a linux-KIND package, signed or not.
releases_of() {
	foreign "$suite" "$arch" apt-cache pkgnames "linux-$1-" | sed -En "s/^linux-$1-($2)(-unsigned)?$/\1/p"
}

# Debian drops old headers at once, but signs the new image days later.
fetch_kernel() {
	local image parts

	release=$(releases_of image "$1" | grep -Fxf <(releases_of headers "$1") | sort -V | tail -n 1) ||
		die "Debian $suite has no kernel like $1, with its headers"
	image=linux-image-$release
	foreign "$suite" "$arch" apt-get download --print-uris "$image" &>/dev/null || image+=-unsigned
	say "fetching Linux $release"

	mapfile -t parts < <(depends "linux-headers-$release" '^linux-headers-'
		depends "$image" '^linux-(base-|binary|modules)')
	unpack "$suite" "$arch" "$kroot" "$image" "linux-headers-$release" "${parts[@]}"
	unpack "$suite" "$host_arch" "$kroot" "$(depends "linux-headers-$release" '^linux-kbuild')"
	[ "$arch" != armhf ] || fetch_modpost
	sed -i -E "s|([ =])/usr/src/|\1$kroot/usr/src/|" "$kroot/usr/src/linux-headers-$release/Makefile"
}

# Debian's 64-bit modpost misjudges the size of a 32-bit of_device_id, so run the target's own.
fetch_modpost() {
	local ours theirs

	unpack "$suite" "$arch" "$kroot/native" "$(depends "linux-headers-$release" '^linux-kbuild')"
	ours=$(echo "$kroot"/usr/lib/linux-kbuild-*/scripts/mod/modpost.real-lsb-32)
	theirs=$kroot/native${ours#"$kroot"}
	printf '#!/bin/sh\nexec qemu-arm-static -L /usr/%s "%s" "$@"\n' "${cross%-}" "$theirs" >"$ours"
}

# From Debian's source, with what small.config and the kernel's own file ask for.
build_kernel() {
	local source=$cache/whole-linux config=$kroot/config objects=$kroot/objects
	local make=(make -s -j"$(nproc)" -C "$source" O="$objects" ARCH="$karch" CROSS_COMPILE="$cross")

	need flex bison bc
	[ -e "$source/.unpacked" ] || unpack_linux "$source"
	cat "$top"/selftests/vm/{small,"$kernel"}.config >"$config"
	quietly "${make[@]}" KCONFIG_ALLCONFIG="$config" allnoconfig
	! grep ^CONFIG "$config" | grep -Fvxf "$objects/.config" || die "the kernel configuration did not accept the options above"
	quietly "${make[@]}" Image modules
	quietly "${make[@]}" INSTALL_MOD_PATH="$kroot" DEPMOD=true modules_install

	release=$(cat "$objects/include/config/kernel.release")
	install -D "$objects/arch/$karch/boot/Image" "$kroot/boot/vmlinuz-$release"
	mkdir -p "$kroot/usr/src"
	ln -s "$objects" "$kroot/usr/src/linux-headers-$release"
}

# kbuild DIRECTORY [ARGUMENT...]: build the modules there.
kbuild() {
	local make=(make -s -j"$(nproc)" -C "$kdir" M="$1" ARCH="$karch" CROSS_COMPILE="$cross"
		CC="${cross}gcc" CONFIG_DEBUG_INFO_BTF_MODULES= "${@:2}" modules)

	if [ "$kernel:$host_release" != newest:bookworm ]; then
		"${make[@]}"
	else
		# Its build tools need a newer compiler and C library than Debian 12 has.
		need_root trixie-compiler trixie "$host_arch" make "gcc-${cross%-}" libelf1t64 libdw1t64 \
			dwarves
		in_root "$cache/roots/trixie-compiler" "${make[@]}"
	fi
}

pi_tree() {
	find "$kroot/usr/lib" -name bcm2837-rpi-3-b.dtb
}
