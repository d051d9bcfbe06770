// SPDX-License-Identifier: GPL-2.0
/* Debian's programs, unmodified, and the manual's examples. */
#include <sys/stat.h>

#include "command.h"

TEST_ON("st7920_128x64+8bit", "ffmpeg plays video on the framebuffer")
{
	struct glass wanted;

	random_pbm(rig, "1.pbm");
	wanted = random_pbm(rig, "2.pbm");
	run("ffmpeg -loglevel error -i %d.pbm -pix_fmt bgra -f fbdev /dev/fb0");
	sleep_ms(300);
	check_glass(rig, &wanted);
}

TEST_ON("ks0108_128x64+8bit", "fbi shows a picture")
{
	struct glass wanted = random_pbm(rig, "in.pbm");

	run("pnmtopng in.pbm >in.png && fbi -d /dev/fb0 -T 1 --noverbose in.png");
	await(glass_is(rig, &wanted));
	run("kill $(pidof fbi); sleep 1");
}

TEST_ON("st7920_144x32+8bit", "fbset reads and sets the mode")
{
	struct glass picture = draw_noise(rig);

	says(0, "fbset -fb /dev/fb0 -i", "geometry 144 32 144 32 1");
	says(0, "fbset -fb /dev/fb0 -depth 16 && fbset", "geometry 144 32 144 32 16");
	says(1, "fbset -xres 640", "Invalid argument");
	check_glass(rig, &picture);
}

TEST_ON("st7920_128x64+8bit ks0108_128x64+8bit", "fbcat reads the picture")
{
	struct glass wanted = random_pbm(rig, "in.pbm");

	run("parlcd show in.pbm");
	check_glass(rig, &wanted);
	run("fbcat /dev/fb0 | ppmtopgm | pgmtopbm -threshold | cmp - in.pbm");
	set_mode(rig, 1, 0);
	run("fbcat /dev/fb0 | ppmtopgm | pgmtopbm -threshold | cmp - in.pbm");
}

TEST_ON("st7920_128x64+8bit", "the manual's recipes for luma.core and pygame draw")
{
	struct glass glass;

	run("mkdir -p /dev/parlcd/LABEL && ln -sf ../../fb0 /dev/parlcd/LABEL/fb");
	run("python3 /recipes-1.python");
	await(lit_dots(rig));
	check(!fsync(rig->fb));
	check_in(lit_dots(rig), 40, 200);
	run("python3 /recipes-2.python; rm -r /dev/parlcd");
	check(!fsync(rig->fb));
	look(rig, &glass);
	check(dot(&glass, 64, 32) && dot(&glass, 46, 32) && !dot(&glass, 42, 32));
}

TEST_ON("rw1063_16x2+4bit", "the manual's recipe for an RPLCD script shows its text")
{
	run("python3 /recipes-3.python");
	check_str(shown(rig), "Hello|21.5<df>C|");
}

TEST_ON("rw1063_16x2+4bit", "LCDd's curses driver shows a client's text under parlcd run")
{
	run("printf '[server]\\nDriver=curses\\nDriverPath=/usr/lib/aarch64-linux-gnu/lcdproc/\\n[curses]\\n"
	    "Size=16x2\\nTopLeftX=0\\nTopLeftY=0\\nDrawBorder=no\\n' >curses.ini");
	run("ip link set lo up; parlcd run /mnt/usr/sbin/LCDd -f -c curses.ini &");
	await(strstr(read_back(rig), "LCDproc"));
	run("(printf 'hello\\nscreen_add s\\nwidget_add s w string\\nwidget_set s w 3 2 Client\\n'; sleep 99999) | "
	    "nc 127.0.0.1 13666 &");
	await(strstr(shown(rig), "|  Client|"));
	run("killall LCDd; while pidof LCDd; do sleep 1; done");
}

/* A root of busybox stands in for the image. The options are for a machine with no systemd or network. */
TEST_ON("rw1063_16x2+4bit", "the manual's recipe for a container shows its text")
{
	run("mkdir -p image/bin /run /var/tmp /etc/containers /dev/shm; cp /bin/busybox image/bin/sh; "
	    "mount -t cgroup2 none /sys/fs/cgroup; "
	    "printf '[engine]\\nno_pivot_root=true\\ncgroup_manager=\"cgroupfs\"\\nevents_logger=\"none\"\\n"
	    "[containers]\\ncgroups=\"disabled\"\\nnetns=\"host\"\\n' >/etc/containers/containers.conf");
	run("sed 's|IMAGE|--rootfs /tmp/image|' /recipes-1.container | STORAGE_DRIVER=vfs sh");
	check(!fsync(rig->lcd));
	check_str(shown(rig), "Hello||");
}

TEST_ON("rw1063_16x2+4bit", "the manual's recipe for MQTT shows each message")
{
	run("ip link set lo up; echo 127.0.0.1 localhost >/etc/hosts; "
	    "printf 'user root\\nlistener 1883 127.0.0.1\\nallow_anonymous true\\n' >mqtt.conf; "
	    "/mnt/usr/sbin/mosquitto -c mqtt.conf >/dev/null 2>&1 & "
	    "until mosquitto_pub -t home/temperature -r -m 8; do sleep 1; done; sh /recipes-1.mqtt &");
	await(!strcmp(shown(rig), "<ff><03><ff>|<ff><02><ff>|"));
	run("mosquitto_pub -t home/temperature -m -5");
	await(!strcmp(shown(rig), "<02><02> <ff><03><03>|   <02><02><ff>|"));
}

TEST("udev gives the device nodes to the video group, and creates links named after each label")
{
	static const char *const links[][2] = {
		{ "parlcd/hall/fb", "fb0" }, { "parlcd/hall/lcd", "lcd0" },
		{ "parlcd/gfc1602m/lcd", "lcd1" }, { "lcd", "lcd" },
	};

	run("mkdir -p /run; ln -sf /mnt/bin/udevadm systemd-udevd; ./systemd-udevd -d 2>/dev/null; sleep 1");
	rig_up("st7920_144x32+options");
	rig_up("rw1063_16x2+4bit");
	run("udevadm settle; udevadm control --exit");
	for (size_t i = 0; i < ARRAY_SIZE(links); i++) {
		struct stat node;

		doing("%s", links[i][0]);
		check(!stat(format("/dev/%s", links[i][0]), &node));
		check(node.st_gid == 44 && (node.st_mode & 0777) == 0660);
		check_str(realpath(format("/dev/%s", links[i][0]), NULL), format("/dev/%s", links[i][1]));
	}
	run("rm -r /dev/parlcd");
}

TEST_EACH("README:rw1063_16x2+4bit text:rw1063_16x2+4bit framebuffer:ks0108_128x64+8bit "
	  "troubleshooting:rw1063_16x2+4bit reporting:rw1063_16x2+4bit "
	  "recipes:ks0108_128x64+8bit install:rw1063_16x2+4bit",
	  "the examples on this page of the manual run")
{
	char *panel = strdup(word), *page = strsep(&panel, ":");
	struct rig *rig = rig_up(panel);

	/* The other rigs are not there for the doctor to find. */
	run(format("pgmramp -lr 300 200 | pnmtojpeg >photo.jpg; pgmramp -tb 32 32 | pamtogif >clip.gif; "
		   "printf '#!/bin/sh\\nexec \"$@\"' >/bin/sudo; chmod +x /bin/sudo; [ -s "
	  "/%s.sh ]", page));
	sim(rig, "zero");
	run(with_only_device(panel, format(". /%s.sh", page)));
	check(strcmp(page, "install") ? counter(rig, "transfers") : exists("lcd.dtbo"));
}

TEST_ON("st7920_144x32+options", "fbset changes the depth, and keeps the overlay's rotation")
{
	run("fbset -fb /dev/fb0 -depth 16");
	check_str(run("cd /sys/class/graphics/fb0; cat bits_per_pixel rotate virtual_size"), "16\n1\n32,144");
}
