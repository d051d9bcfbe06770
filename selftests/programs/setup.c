// SPDX-License-Identifier: GPL-2.0
/*
 * parlcd setup on a running system. Debian's kernel takes no overlay while it runs, so a script
 * stands in for the Pi's dtoverlay, and binds a panel that the tree already has. The real one is
 * tried in selftests/runtime.
 */
#include "command.h"

#define CONFIG	"/boot/firmware/config.txt"

static const char dtoverlay[] =
	"#!/bin/sh\n"
	"echo \"$*\" >>/tmp/calls\n"
	"case $1 in\n"
	"-l) cat /tmp/applied ;;\n"
	"-r) echo backpack_left >" DRIVERS "lcdsim/unbind; : >/tmp/applied ;;\n"
	"*)  echo '0:  parlcd-hd44780-i2c' >/tmp/applied\n"
	"    echo backpack_left >" DRIVERS "lcdsim/bind\n"
	"    [ ! -e /tmp/unplugged ] || echo unplug 0 >/sys/kernel/debug/lcdsim/backpack_left/control\n"
	"    basename " DEVICES "backpack_left/i2c-*/*-0027 >/sys/bus/i2c/drivers/parlcd/bind || true ;;\n"
	"esac\n";

static void be_a_pi(void)
{
	run("rm -rf /boot unplugged; mkdir -p /boot/firmware; echo a=1 >" CONFIG "; : >applied; : >calls");
	save("/bin/dtoverlay", dtoverlay, strlen(dtoverlay));
	run("chmod +x /bin/dtoverlay");
}

TEST("a panel shows text straight after setup, without a reboot")
{
	struct rig *rig;

	be_a_pi();
	says(0, "printf 'y\\ny\\n' | parlcd setup parlcd-hd44780-i2c,addr=0x27,label=a\\;b", "You should see");
	check(strstr(get_file("said"), "echo Hello >/dev/lcd") && !strstr(get_file("said"), "eboot"));
	check(strstr(get_file("calls"), "/boot/firmware/overlays/parlcd-hd44780-i2c.dtbo addr=0x27 label=a;b"));
	check_str(get_file(CONFIG), "a=1\n[all]\ndtoverlay=parlcd-hd44780-i2c,addr=0x27,label=a;b");
	rig = sim_up("backpack_left");
	run("echo Hello >/dev/lcd; sync /dev/lcd");
	check_str(shown(rig), "Hello||");

	says(0, "parlcd setup --yes parlcd-hd44780-i2c,addr=0x27,label=a\\;b", "already has that");
	check_str(shown(rig), "Hello||");
	run("parlcd setup --undo");
	check(!exists("/dev/lcd"));
	check_str(get_file(CONFIG), "a=1");
	sim_up("backpack_left");
	run("rm -r /boot /bin/dtoverlay");
}

TEST("if the panel shows nothing, setup gives advice, "
     "removes the overlay and leaves config.txt unchanged")
{
	be_a_pi();
	says(1, "printf 'y\\nn\\nn\\n' | parlcd setup parlcd-hd44780-i2c,addr=0x27", "potentiometer on the backpack");
	check(!exists("/dev/lcd"));
	says(1, "printf 'y\\nq\\n' | parlcd setup parlcd-hd44780-i2c,addr=0x27", "config.txt was not changed");
	check(!exists("/dev/lcd"));
	says(1, "touch unplugged; parlcd setup -y parlcd-hd44780-i2c,addr=0x27", "nothing answers at address 0x27");
	check_str(get_file("applied"), "");
	check_str(get_file(CONFIG), "a=1");
	run("rm -r /boot /bin/dtoverlay");
}

TEST("setup finds a backpack's address without writing to the chip")
{
	struct rig *rig = sim_up("backpack_unlisted");

	run("rm -rf /boot; mkdir -p /boot/firmware; : >" CONFIG);
	says(0, "parlcd setup -y parlcd-hd44780-i2c,i2c-path=/backpack_unlisted", "A chip answers at I2C address 0x3f");
	check(strstr(get_file(CONFIG), "/backpack_unlisted,addr=0x3f"));
	check(counter(rig, "messages") && !counter(rig, "calls"));
	sim(rig, "unplug 0");
	says(3, "parlcd setup -y parlcd-hd44780-i2c,i2c-path=/backpack_unlisted", "no backpack answers");
	run("rm -r /boot");
}

/* The rigs' tree has no label gpio, so the one that the command reads is given that. */
TEST("setup refuses a pin that a program is using")
{
	struct rig *rig = sim_up("rw1063_16x2");

	run("rm -rf /boot; mkdir -p /boot/firmware; : >" CONFIG);
	run(format("gpioset -m signal %s 8=0 &", only_entry(DEVICES "rw1063_16x2/gpiochip*")));
	await(!state(rig, "RS"));
	says(6, "unshare -m sh -c 'cd /sys/firmware/devicetree/base; mount -t tmpfs none __symbols__; "
	     "echo /rw1063_16x2 >__symbols__/gpio; parlcd setup -y gfc1602m,pin_rs=8'", "held by gpioset");
	check_str(get_file(CONFIG), "");
	run("killall gpioset; sleep 1; rm -r /boot");
}

TEST("setup says that it skips the check for pins in use if it cannot read the GPIO chip")
{
	sim_up("rw1063_16x2");
	run("rm -rf /boot; mkdir -p /boot/firmware; : >" CONFIG);
	says(0, "unshare -m sh -c 'cd /sys/firmware/devicetree/base; mount -t tmpfs none __symbols__; "
	     "echo /rw1063_16x2 >__symbols__/gpio; mount -t tmpfs none /dev; parlcd setup -y gfc1602m'",
	     "The check for pins in use is skipped");
	run("rm -r /boot");
}
