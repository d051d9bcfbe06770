# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2119,SC2120,SC2154 # shared with the other scripts
# Build the modules and programs for a kernel, pack them, and boot it.

# shellcheck source=selftests/vm/lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/lib.sh"
# shellcheck source=selftests/vm/kernel.sh
. "$top/selftests/vm/kernel.sh"

# Objects go beside their sources, so each kernel builds a copy.
build_driver() {
	mkdir -p "$out/driver"
	cp -au "$top"/{Kbuild,dkms.conf,drivers,scripts} "$out/driver"
	"$top/scripts/version" --commit >"$out/driver/commit"
	# A header that has been moved or removed must not be found in the copy.
	(cd "$out/driver" && find drivers -name '*.[ch]' ! -exec test -e "$top/{}" \; -delete)
	kbuild "$out/driver" "$@"
}

build_simulator() {
	mkdir -p "$out"
	cp -au "$top/selftests/sim" "$out"
	[ "$out/sim/rom-8x16.h" -nt "$out/sim/make-roms" ] || "$out/sim/make-roms" "$out/sim"
	kbuild "$out/sim" "$@"
}

# Mainline's hd44780 driver, which we compare with, and its drivers for the
# expanders, a knob and a PWM line, which Debian's arm64 kernels lack. The source is of 6.12.
build_peer() {
	mkdir -p "$out/peer"
	[[ $release = 6.12.* ]] || return 0
	cp -au "$linux"/drivers/auxdisplay/{charlcd.[ch],hd44780.c,hd44780_common.[ch]} "$out/peer"
	cp -au "$linux"/drivers/{gpio/gpio-pcf857x.c,pinctrl/pinctrl-mcp23s08{.[ch],_i2c.c}} "$out/peer"
	cp -au "$linux"/drivers/input/misc/rotary_encoder.c "$out/peer"
	# As it is, pwm-gpio leaves its chip registered when its device goes. The Pi's own PWM does not.
	[ "$out/peer/pwm-gpio.c" -nt "$linux/drivers/pwm/pwm-gpio.c" ] ||
		sed 's/= pwmchip_add(/= devm_pwmchip_add(dev, /' "$linux/drivers/pwm/pwm-gpio.c" >"$out/peer/pwm-gpio.c"
	cat >"$out/peer/Kbuild" <<-'END'
		obj-m := charlcd.o hd44780_common.o hd44780.o
		obj-$(if $(CONFIG_I2C),m) += gpio-pcf857x.o pinctrl-mcp23s08.o pinctrl-mcp23s08_i2c.o
		obj-$(if $(CONFIG_PWM),m) += rotary_encoder.o pwm-gpio.o
	END
	kbuild "$out/peer" KCFLAGS=-DCONFIG_CHARLCD_BL_OFF
}

stock_modules=(gpio_backlight fixed nls_cp936 nls_cp950 i2c_core regmap_i2c spi_gpio evdev gpio_keys pwm_bl)

# stock MODULE...: those of the kernel's own, and what they need.
stock() {
	local module

	/sbin/modprobe -d "$kroot" -S "$release" -C /dev/null -aq --show-depends "$@" |
		awk '$1 == "insmod" { print $2 }' | while read -r module; do
		case $module in
		*.xz)	xz -dc "$module" >"$modules/$(basename "$module" .xz)" ;;
		*)	cp "$module" "$modules" ;;
		esac
	done
}

build_root() {
	need_linux
	step "building for Linux $release" fill_root
}

# Fill $out/root with all that every guest has.
fill_root() {
	local root=$out/root modules=$out/root/lib/modules/$release

	build_driver
	build_simulator
	build_peer
	make -s -j"$(nproc)" -C "$top/selftests" CC="${cross}gcc" O="$out/programs" LINUX="$linux" guest

	rm -rf "$root"
	mkdir -p "$root"/{bin,sbin,usr/bin,usr/sbin,usr/local,proc,sys,dev,tmp,mnt} "$modules"
	cp "$kroot/bin/busybox" "$root/bin"
	ln -s busybox "$root/bin/sh"
	cp "$top/selftests/vm/init" "$root"
	cp -r "$out/programs/bin" "$root/usr/local"
	cp "$top"/selftests/vm/{load-modules,is-test-guest} "$root/usr/local/bin"
	find "$out"/{driver,sim,peer} -name '*.ko' -exec cp {} "$modules" \;
	stock "${stock_modules[@]}" || true
	"${cross}strip" --strip-debug "$modules"/{parlcd,lcdsim}.ko
	cp "$kroot/lib/modules/$release/modules.builtin" "$modules"
	/sbin/depmod -b "$root" "$release" 2>/dev/null
}

# The shipped overlays, where an installed parlcd command finds them.
add_overlays() {
	make -s -C "$top" overlays
	install -D -m 644 -t "$out/root/usr/local/share/parlcd/overlays" "$build"/overlays/*.dtbo
}

# The parlcd command, for a guest that has no libraries. It has no plugins.
add_static_tool() {
	local libraries=$cache/static-$arch lib=usr/lib/${cross%-}

	need pkg-config
	[ -e "$libraries/whole" ] || step "fetching the command's libraries" unpack "$host_release" "$arch" \
		"$libraries" lib{png,jpeg62-turbo,gif,netpbm,exif,gpiod,fdt}-dev zlib1g-dev
	touch "$libraries/whole"
	PKG_CONFIG_LIBDIR=$libraries/$lib/pkgconfig PKG_CONFIG_SYSROOT_DIR=$libraries \
		quietly make -j"$(nproc)" -C "$top/tools" O="$out/static" CC="${cross}gcc" PKG_CONFIG='pkg-config --static' \
		CPPFLAGS="-isystem $libraries/usr/include -isystem $libraries/usr/include/${cross%-}" \
		LDFLAGS="-static -s -L$libraries/$lib" "$out"/static/{parlcd,terminfo/p/parlcd}
	cp -r "$out"/static/{parlcd,terminfo} "$out/root/usr/local/bin"
	# Even a static C library reads its locale from a file.
	cp --parents /usr/lib/locale/C.utf8/LC_CTYPE "$out/root"
}

# use_board NAME: the speed of the processor, as 2^slowness ns an instruction, and of its timer.
# These are stand-ins; none is calibrated against a board.
use_board() {
	board=$1
	case $board in
	fast)	slowness=0 timer_hz=62500000 ;;
	coarse)	slowness=0 timer_hz=1000000 ;;
	pi3)	slowness=1 timer_hz=19230769 ;;
	zero)	slowness=2 timer_hz=1000000 ;;
	*)	die "unknown board $board; the choices are fast, coarse, pi3 and zero" ;;
	esac
	# Time is counted in instructions, and sleeping is free: runs repeat exactly.
	counted_time=(-icount "shift=$slowness,sleep=off")
}
use_board "${BOARD:-fast}"

set_machine() {
	case $arch:$board in
	arm64:fast)	machine=(qemu-system-aarch64 -cpu "cortex-a76,cntfrq=$timer_hz") ;;
	arm64:*)	machine=(qemu-system-aarch64 -cpu "cortex-a53,cntfrq=$timer_hz") ;;
	armhf:*)	machine=(qemu-system-arm -cpu "cortex-a15,cntfrq=$timer_hz") ;;
	esac
	machine+=(-M "virt,highmem=off" -m 768 -display none -nic none -monitor none -no-reboot)
	[ "$kernel" != debug ] || machine+=(-smp 2)
}

# build_tree NAME SOURCE...: QEMU's device tree with those overlays, as $out/NAME.dtb.
build_tree() {
	local tree=$out/$1.dtb source

	set_machine
	quietly "${machine[@]}" -M dumpdtb="$tree.base"
	dtc -q -@ -o "$tree" -I dtb "$tree.base"
	for source in "${@:2}"; do
		cpp -P -undef -x assembler-with-cpp "$source" | dtc -q -@ -o "$tree.overlay" -
		fdtoverlay -i "$tree" -o "$tree" "$tree.overlay"
	done
}

# pack NAME: the root, with standard input as its job, as $out/NAME.cpio.
pack() {
	cat >"$out/root/job"
	(cd "$out/root" && find . | cpio --quiet -o -H newc -R 0:0) >"$out/$1.cpio"
}

# boot TREE ROOT [QEMU OPTION...]. Whatever changes the guest first looks for parlcd_test_guest on
# the command line, and refuses to start without it.
boot() {
	local command_line="console=ttyAMA0 loglevel=1 panic=-1 nokaslr cryptomgr.notests parlcd_test_guest ${more_words:-}"

	set_machine
	timeout --foreground "${TIMEOUT:-0}" "${machine[@]}" -kernel "$image" -dtb "$out/$1.dtb" \
		-chardev "stdio,id=console,signal=${signals:-on}" -serial chardev:console \
		-initrd "$out/$2.cpio" -append "$command_line" "${@:3}"
}

cases_so_far() {
	echo ", $(cat "$out"/shard*.tap | grep -acE '^(not )?ok') cases done"
}

# One that fails is found out by its output.
wait_for() { wait "$@" || true; }

# run_shards COUNT PROGRAMS [QEMU OPTION...]: boot that many machines on the rigs, each
# with a share of the cases, and print their TAP.
run_shards() {
	local shard machines=()

	rm -f "$out"/shard*.tap
	for ((shard = 0; shard < $1; shard++)); do
		pack "shard$shard" <<-JOB
			export BOARD=$board SHARD=$shard SHARDS=$1 ONLY='${ONLY:-}' EXCEPT='${EXCEPT:-}'
			export SEED=${SEED:-1} EFFORT=${EFFORT:-100}
			job ${2//$'\n'/ }
		JOB
		TIMEOUT=${TIMEOUT:-3600} boot rigs "shard$shard" "${@:3}" </dev/null |
			stdbuf -oL tr -d '\r' >"$out/shard$shard.tap" &
		machines+=($!)
	done
	status_of_step=cases_so_far step "running the cases in $1 machines" wait_for "${machines[@]}"

	for ((shard = 0; shard < $1; shard++)); do
		cat "$out/shard$shard.tap"
		grep -qx '# finished' "$out/shard$shard.tap" || echo "not ok - Linux $release did not finish"
	done
}
