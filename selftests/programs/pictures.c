// SPDX-License-Identifier: GPL-2.0
/* parlcd show, with the pictures that people have. */
#include "command.h"

/* What a camera sees: dark on light, on either kind of glass. */
static const char *scan_glass(struct rig *rig)
{
	return run(format("cat /sys/kernel/debug/lcdsim/%s/glass | %s | pamenlarge 4 >seen.pbm; "
			  "zbarimg -q --raw --nodbus seen.pbm", rig->sim, rig->negative ? "pnminvert" : "cat"));
}

TEST_ON("ks0108_128x64+8bit st7920_128x64+8bit", "a QR code on the display can be scanned")
{
	static const struct {
		const char *options;
		int length;
	} codes[] = {
		{ "", 5 }, { "-s 5", 30 }, { "-s 1 -m 2", 50 }, { "-s 8 -l H", 40 }, { "-s 3 -m 10", 110 },
		{ "-s 2", 240 }, { "-s 7 --foreground=406080 --background=c0c0c0", 70 },
		{ "-s 4 --background=00000000", 20 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(codes); i++) {
		char text[256] = "";

		for (int letter = 0; letter < codes[i].length; letter++)
			text[letter] = 'a' + below(26);
		check_str(run(format("qrencode %s -o - %s | parlcd show", codes[i].options, text)), "");
		check_str(scan_glass(rig), text);
	}
	says(0, "seq 150 | qrencode -o - | parlcd show", "dots are available on the panel");
}

TEST_ON("ks0108_128x64+8bit",
	"a picture made of square blocks is scaled to whole dots per block, "
	"even with an uneven margin")
{
	struct glass wanted = dark_glass(rig);

	/* 22 cells with the two that are cut: two dots each. */
	run("pbmmake -gray 20 20 | pamenlarge 7 | pnmpad -white -left 3 -top 3 -right 3 -bottom 3 | parlcd show");
	for (int i = 0; i < 40 * 40; i++)
		if ((i % 40 / 2 + i / 40 / 2) % 2)
			flip(&wanted, 44 + i % 40, 12 + i / 40);
	check_glass(rig, &wanted);
}

TEST_ON("st7920_128x64+8bit ks0108_128x64+8bit",
	"an icon in the unlit colour on a transparent background is visible")
{
	static const char *const converters[] = { "cat", "pamtopng", "pamtogif" };
	struct glass wanted = block(rig, 0, 0, 128, 64);

	for (int i = 0; i < 32 * 32; i++)
		flip(&wanted, 48 + i % 32, 16 + i / 32);
	run(format("pgmmake %d 16 16 >icon.pgm; pgmmake 1 8 8 | pnmpad -black -left 4 -right 4 -top 4 -bottom 4 | "
		   "pamstack -tupletype GRAYSCALE_ALPHA icon.pgm - >icon.pam", !rig->negative));
	for (size_t i = 0; i < ARRAY_SIZE(converters); i++) {
		run(format("parlcd clear; %s icon.pam | parlcd show", converters[i]));
		check_glass(rig, &wanted);
	}
	run(format("parlcd show -b %s icon.pam", rig->negative ? "black" : "white"));
	check_eq(lit_dots(rig), 0);
}

/* Two seconds of frames, each of which changes every dot. Returns the last. */
static struct glass make_animation(struct rig *rig)
{
	struct glass last = random_pbm(rig, "last.pbm");

	run("pamtogif last.pbm >a.gif; pnminvert last.pbm | pamtogif >b.gif; "
	    "gifsicle -d 4 $(yes b.gif a.gif | head -n 25) >moving.gif");
	return last;
}

TEST_ON("st7920_128x64+4bit",
	"an animation keeps its duration on a slow panel, and ends on its last frame")
{
	struct glass last = make_animation(rig);
	long long frames = driver_count(rig, "frames");

	sim(rig, "zero");
	run("parlcd show moving.gif");
	check_in((counter(rig, "last_strobe") - counter(rig, "first_strobe")) / 1000000, 1900, 2250);
	check_in(driver_count(rig, "frames") - frames, 5, 25);
	check_glass(rig, &last);
}

TEST_ON("ks0108_128x64+8bit", "an animation continues while the framebuffer depth changes")
{
	struct glass last = make_animation(rig);

	run("rm -f status; (parlcd show moving.gif; echo $? >status) &");
	await(lit_dots(rig));
	for (unsigned int round = 0; round < 12; round++, sleep_ms(97))
		set_mode(rig, round % 4 ? 4 << round % 4 : 1, 0);
	set_mode(rig, 8, 0);
	await(exists("status") && *get_file("status"));
	check_str(get_file("status"), "0");
	check_glass(rig, &last);
}

TEST_ON("ks0108_128x64+8bit", "a WebP picture is rotated according to its Exif orientation")
{
	struct glass wanted = random_pbm(rig, "in.pbm");

	run("python3 -c \"from PIL import Image; e = Image.Exif(); e[274] = 6; "
	    "Image.open('in.pbm').convert('RGB').rotate(90, expand=True).save('in.webp', lossless=True, exif=e)\"");
	run("parlcd show in.webp");
	check_glass(rig, &wanted);
}

TEST_ON("ks0108_128x64+8bit", "a true-colour BMP with an unused palette is not shifted")
{
	for (uint32_t depth = 16; depth <= 32; depth += 8) {
		uint32_t colours = 37, pixels = 54 + 4 * colours, size = pixels + 128 * 64 * depth / 8;
		uint32_t header[] = { size, 0, pixels, 40, 128, -64, depth << 16 | 1, 0, 0, 0, 0, colours, 0 };
		static uint8_t file[256 + 4 * 128 * 64] = "BM";
		struct glass wanted = random_pbm(rig, "in.pbm");

		memcpy(file + 2, header, sizeof(header));
		for (int i = 0; i < 128 * 64; i++)
			memset(file + pixels + i * depth / 8, dot(&wanted, i % 128, i / 128) ? 0 : 0xff, depth / 8);
		save("in.bmp", file, size);
		run("parlcd show -t 128 in.bmp");
		check_glass(rig, &wanted);
	}
}

/* The limit is in proportion: 256 MB for 64 million pixels, beside what the command itself needs. */
TEST_ON("ks0108_128x64+8bit",
	"a large progressive colour JPEG is decoded with only the memory needed for grey")
{
	struct glass wanted = random_pbm(rig, "in.pbm");

	run("python3 -c \"from PIL import Image; a = Image.open('in.pbm').convert('L').resize((2560, 1280), 0); "
	    "Image.merge('YCbCr', (a, a.rotate(180), a)).save('in.jpg', progressive=True, subsampling=0)\"");
	run("ulimit -v 20000; parlcd show -t 128 in.jpg");
	check_glass(rig, &wanted);
}
