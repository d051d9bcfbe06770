# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154 # shared with the other scripts
# A Debian system with parlcd installed, and a stand-in for the Pi's firmware to boot it.

# shellcheck source=selftests/vm/guest.sh
. "$(dirname "${BASH_SOURCE[0]}")/../vm/guest.sh"

# The disk is the part of the machine's memory that debian.dts describes. If the machine had to wait
# for the host's disk, its emulated time would race ahead.
disk_offset=$((768 << 20)) disk_size=1280M

# The packages are only unpacked, so this does what their scripts would have.
configure_root() {
	local folder name

	cd "$1"
	for folder in bin sbin lib; do
		[ -L $folder ] || { cp -a $folder/. usr/$folder && rm -r $folder && ln -s usr/$folder $folder; }
	done
	mkdir -p boot/firmware home/owner proc sys dev run var/log/journal etc/systemd/system/getty.target.wants
	chown 1000:1000 home/owner
	{ cat usr/share/base-passwd/passwd.master; echo 'owner:*:1000:1000::/home/owner:/bin/bash'; } >etc/passwd
	{ sed -E '/^(video|sudo):/s/$/owner/' usr/share/base-passwd/group.master; echo 'owner:*:1000:'; } >etc/group
	printf '%s\n' 'input:*:990:' 'kvm:*:991:' 'render:*:992:' 'messagebus:*:993:' >>etc/group
	echo 'messagebus:*:993:993::/:/bin/false' >>etc/passwd
	echo '%sudo ALL=(ALL) NOPASSWD: ALL' >etc/sudoers.d/sudo
	for name in auth account password session; do
		echo "$name required pam_permit.so" >etc/pam.d/common-$name
	done
	cp etc/pam.d/common-session{,-noninteractive}
	echo 0123456789abcdef0123456789abcdef >etc/machine-id
	echo board >etc/hostname
	echo '127.0.0.1 localhost board' >etc/hosts
	printf '[Daemon]\nTheme=fade-in\n' >etc/plymouth/plymouthd.conf
	printf '[all]\n' >boot/firmware/config.txt
	ln -sf /usr/lib/systemd/system/getty@.service etc/systemd/system/getty.target.wants/getty@tty1.service
	ln -sf /dev/null etc/systemd/system/serial-getty@.service
	ln -sf gcc usr/bin/cc
	ln -sf mawk usr/bin/awk
	ln -sf nc.openbsd usr/bin/nc
}

make_image() {
	as_root bash -ec "$(declare -f configure_root); configure_root '$debian'"
	rm -f "$debian.new"
	truncate -s 2G "$debian.new"
	quietly as_root /sbin/mke2fs -F -t ext4 -d "$debian" -E offset=$disk_offset "$debian.new" $disk_size
	mv "$debian.new" "$debian.memory"
}

# The kernel's selftests, with nothing but ours among them, as "make install" leaves them.
add_kselftest() {
	local tree=$out/kselftest

	rm -rf "$tree"
	mkdir -p "$tree"
	cp -r "$linux"/{scripts,tools} "$tree"
	cp -r "$top/selftests/panel" "$tree/tools/testing/selftests/parlcd"
	quietly make -C "$tree/tools/testing/selftests" TARGETS=parlcd ARCH="$karch" CROSS_COMPILE="$cross" \
		USERLDFLAGS=-static INSTALL_PATH="$1" install
}

# What the first boot copies onto the disk. DKMS would take too long here; make test-install has it.
add_our_files() {
	local files=$out/root/files

	quietly make -C "$top" install-files DESTDIR="$files"
	rm -rf "$files/usr/local/lib/parlcd"
	add_static_tool
	cp "$out"/root/usr/local/bin/{parlcd,is-test-guest} "$files/usr/local/bin"
	rm "$out"/root/usr/local/bin/test-*
	mkdir -p "$files"/{usr/lib,usr/src/parlcd/selftests,etc/systemd/system/multi-user.target.wants}
	cp -r "$out/root/lib/modules" "$files/usr/lib"
	cp -r "$top"/{Makefile,dkms.conf,README.md,Documentation,examples} "$files/usr/src/parlcd"
	cp -r "$top"/selftests/{panel,system} "$files/usr/src/parlcd/selftests"
	cp "$top"/selftests/system/*.service "$files/etc/systemd/system"
	for unit in "$top"/selftests/system/*.service; do
		ln -s "../${unit##*/}" "$files/etc/systemd/system/multi-user.target.wants"
	done
	add_kselftest "$files/usr/src/kselftest"
}

# make_system: a new disk with Debian $DEBIAN, and what boots it.
make_system() {
	case ${DEBIAN:-12} in
	12)	debian_suite=bookworm ;;
	13)	debian_suite=trixie ;;
	*)	die "DEBIAN is 12 or 13" ;;
	esac
	debian=$cache/roots/system-$debian_suite memory=$out/system.memory
	need e2fsprogs rsync
	need_tool
	need_root "system-$debian_suite" $debian_suite arm64 base-files base-passwd bash dash coreutils diffutils \
		findutils grep sed mawk util-linux mount login libc-bin kmod procps systemd systemd-sysv udev dbus sudo \
		libpam-systemd plymouth plymouth-themes lcdproc netcat-openbsd iproute2 make gcc libc6-dev
	[ "$debian.memory" -nt "$debian.made" ] || step "making a disk of that root" make_image
	mkdir -p "$out"
	cp --sparse=always "$debian.memory" "$memory"

	stock_modules+=(of_pmem nd_pmem ext4 crc32c_generic bochs i2c_dev autofs4)
	build_root
	add_our_files
	pack system <"$top/selftests/system/switch-root"
	rm -r "$out"/root/{files,usr/local/bin/{parlcd,bench,glass}}
	pack system-later <"$top/selftests/system/switch-root"
}

from_disk() { /sbin/debugfs -R "cat $1" "$memory?offset=$disk_offset" 2>/dev/null; }

# apply_parameter OVERLAY NAME[=VALUE]: only one that sets a property of the panel's node.
apply_parameter() {
	local node target value=${2#*=}

	node=$(fdtget "$1" /__symbols__ lcd)
	target=$(fdtget -t bu "$1" /__overrides__ "${2%%=*}" | awk '{ for (i = 5; $i; i++) printf "%c", $i }')
	case $target in
	*\?)	fdtput "$1" "$node" "${target%\?}" ;;
	*:0)	fdtput "$1" "$node" "${target%:0}" $((value)) ;;
	*)	fdtput -t s "$1" "$node" "$target" "$value" ;;
	esac
}

# As the firmware does: apply the overlays that the disk's config.txt asks for, from the disk.
apply_config() {
	local words word

	while IFS=, read -ra words; do
		from_disk "/boot/firmware/overlays/${words[0]}.dtbo" >"$out/system.dtbo"
		for word in "${words[@]:1}"; do apply_parameter "$out/system.dtbo" "$word"; done
		fdtoverlay -i "$out/system.dtb" -o "$out/system.dtb" "$out/system.dtbo"
	done < <(from_disk /boot/firmware/config.txt | sed -n 's/^dtoverlay=//p')
}

# boot_system STEP HEADER I2C [WORDS [QEMU OPTION...]]: boot with those simulated displays on the
# header and on I2C, and those words on the command line. The guest runs that step of "cases".
boot_system() {
	cat >"$out/system.dts" <<-DTS
		/dts-v1/; /plugin/;
		#include "$top/selftests/vm/header.dtsi"
		&{/} {
			gpio: header { compatible = "test,lcdsim"; gpio-controller; #gpio-cells = <2>; HEADER $2 };
			pwm: pwm { status = "disabled"; };
			i2c_arm: i2c { compatible = "test,lcdsim"; backpack; #address-cells = <1>; #size-cells = <0>; $3 };
		};
	DTS
	build_tree system "$top/selftests/programs/debian.dts" "$out/system.dts"
	apply_config
	more_words="console=tty1 quiet plymouth.ignore-serial-consoles test_step=$1 ${4:-}" TIMEOUT=900 \
		boot system system "${counted_time[@]}" -m 2G -M memory-backend=memory -rtc clock=vm \
		-object "memory-backend-file,id=memory,size=2G,mem-path=$memory,share=on" "${@:5}" </dev/null |
		tr -d '\r' >"$out/system.tap" || true
	# The later boots need no files, and are quicker without.
	cp "$out"/system{-later,}.cpio
	cat "$out/system.tap"
	grep -qx '# finished' "$out/system.tap" || echo "not ok - system: the boot for $1 did not finish"
}

st144='chip = "st7920"; size = <144 32>;' st128='chip = "st7920"; size = <128 64>;'
ks128='chip = "ks0108"; size = <128 64>;' rw1602='chip = "rw1063"; size = <16 2>;'
backpack='chip = "hd44780"; size = <16 2>; wiring = "RS", "RW", "E", "LIGHT", "DB4", "DB5", "DB6", "DB7";'
grove='chip = "aip31068"; size = <16 2>; lamp = <0x62>;'
