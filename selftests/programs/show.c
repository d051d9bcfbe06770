// SPDX-License-Identifier: GPL-2.0
/* parlcd show and parlcd screenshot */
#include "command.h"

#define CAPPED "ulimit -v 262144; "

TEST_ON("st7920_144x32+8bit st7920_128x64+8bit",
	"every picture format is shown exactly, from a file or a pipe")
{
	static const char *const converters[] = {
		"cat", "pnmtoplainpnm", "pamdepth 65535", "ppmtoppm", "pamtopam", "pnmtopng",
		"ppmtoppm | pnmtopng -force -interlace", "pamdepth 65535 | pnmtopng -force", "pamtogif",
		"pamtogif -interlace", "pnmtojpeg -quality 100", "ppmtoppm | pnmtojpeg -quality 100 -progressive",
		"pamdepth 65535 | pnmtopng -force -interlace", "ppmtobmp -quiet", "ppmtobmp -quiet -os2",
		"ppmtobmp -quiet -bpp 24", "pbmtoxbm", "pamtogif | head -c -1",
		"ppmtoppm | cwebp -quiet -lossless -o - -- -", "pamtotiff -lzw",
	};

	for (size_t i = 0; i < ARRAY_SIZE(converters); i++) {
		struct glass wanted = random_pbm(rig, "in.pbm");

		run(format("cat in.pbm | %s >in", converters[i]));
		run(i % 2 ? "parlcd show -t 128 in" : "cat in | parlcd show --threshold=128");
		check_glass(rig, &wanted);
	}
}

TEST_ON("st7920_128x64+8bit ks0108_128x64+8bit",
	"show works at every framebuffer depth, and a screenshot matches the picture")
{
	for (unsigned int depth = 1; depth <= 32; depth *= depth == 1 ? 8 : 2) {
		struct glass wanted = random_pbm(rig, "in.pbm");

		set_mode(rig, depth, 0);
		run("parlcd show in.pbm");
		check_glass(rig, &wanted);
	}
	run("parlcd screenshot out.png && pngtopnm out.png | pgmtopbm -threshold | cmp - in.pbm");
	run("parlcd screenshot -s 3 - | pngtopnm | pgmtopbm -threshold >out.pbm && "
	    "pamenlarge 3 in.pbm | cmp - out.pbm");
	set_mode(rig, 8, 1);
	run("parlcd screenshot - | pngtopnm | pgmtopbm -threshold | pamflip -cw | cmp - in.pbm");
}

TEST_ON("ks0108_128x64+8bit", "each --fit mode scales and places the picture correctly")
{
	run("pbmmake -black 1000 1000 >square.pbm; pbmmake -black 10 6 >small.pbm");
	run("parlcd show square.pbm");
	check_block(rig, 32, 0, 64, 64);
	run("pbmmake -black 400 50 | parlcd show");
	check_block(rig, 0, 24, 128, 16);
	run("pbmmake -black 100 50 | pnmpad -white -top 50 | parlcd show --fit=cover");
	check_block(rig, 0, 32, 128, 32);
	run("pbmmake -black 5 50 | pnmpad -white -right 15 | parlcd show --fit=stretch");
	check_block(rig, 0, 0, 32, 64);
	run("parlcd show --fit=none small.pbm");
	check_block(rig, 59, 29, 10, 6);
	run("pnminvert small.pbm | parlcd show --fit=none --invert");
	check_block(rig, 59, 29, 10, 6);
	run("parlcd show --fit=none --background=black small.pbm");
	check_eq(lit_dots(rig), 8192);
}

TEST_ON("ks0108_128x64+8bit", "greys are dithered, or converted with --threshold")
{
	run("pgmmake 0.25 128 64 >grey.pgm; parlcd show grey.pgm");
	check_in(lit_dots(rig), 8192 * 73 / 100, 8192 * 77 / 100);
	run("parlcd show -t 60 grey.pgm");
	check_eq(lit_dots(rig), 0);
	run("parlcd show -t 70 grey.pgm");
	check_eq(lit_dots(rig), 8192);
}

TEST_ON("st7920_128x64+8bit ks0108_128x64+8bit", "transparent pixels are not lit")
{
	run(format("pgmmake %d 128 64 >lit.pgm; pgmmake 1 40 64 | pnmpad -black -right 88 >alpha.pgm",
		   rig->negative));
	run("pnmtopng -alpha alpha.pgm lit.pgm | parlcd show");
	check_block(rig, 0, 0, 40, 64);
	draw_noise(rig);
	run("pamstack -tupletype GRAYSCALE_ALPHA lit.pgm alpha.pgm >both.pam; parlcd show both.pam");
	check_block(rig, 0, 0, 40, 64);
	draw_noise(rig);
	run("pamtogif both.pam | parlcd show");
	check_block(rig, 0, 0, 40, 64);
}

TEST_ON("ks0108_128x64+8bit", "pure red is the same grey in every format")
{
	static const char *const converters[] = {
		"cat", "pnmtopng", "pnmtojpeg", "pamtogif", "ppmtobmp", "cwebp -lossless -o - -- -",
		"pamtotiff -truecolor",
		"echo '<svg width=\"2\" height=\"1\"><rect width=\"2\" height=\"1\" fill=\"red\"/></svg>'",
	};

	for (size_t i = 0; i < ARRAY_SIZE(converters); i++) {
		run(format("ppmmake rgb:ff/0/0 128 64 | %s >in; parlcd show -t 77 in", converters[i]));
		check_eq(lit_dots(rig), 8192);
		run("parlcd show -t 76 in");
		check_eq(lit_dots(rig), 0);
	}
}

TEST_ON("ks0108_128x64+8bit", "an SVG picture stays sharp when it is enlarged")
{
	run("echo '<?xml version=\"1.0\"?><svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 4 2\">"
	    "<rect x=\"1.25\" width=\"1\" height=\"1.5\"/></svg>' | parlcd show");
	check_block(rig, 40, 0, 32, 48);
}

TEST_ON("ks0108_128x64+8bit",
	"a PNG is rotated according to its Exif orientation, and an animated PNG gives a warning")
{
	struct glass wanted = random_pbm(rig, "in.pbm");

	run("python3 -c \"from PIL import Image; a = Image.open('in.pbm').convert('L'); e = Image.Exif(); "
	    "e[274] = 6; a.rotate(90, expand=True).save('turned.png', exif=e); "
	    "a.save('moving.png', save_all=True, append_images=[a.rotate(180)])\"");
	check_str(run("parlcd show turned.png"), "");
	check_glass(rig, &wanted);
	draw_noise(rig);
	says(0, "cat moving.png | parlcd show", "only one frame");
	check_glass(rig, &wanted);
}

/* The pipe is empty and does not block, so the read after the first frame fails with EAGAIN. */
TEST_ON("ks0108_128x64+8bit",
	"a read error between the frames of a GIF is reported "
	"instead of treated as the end of the file")
{
	run("pbmmake 8 8 | pamtogif | head -c -1 >in.gif");
	says(4, "python3 -c \"import os; r, w = os.pipe2(os.O_NONBLOCK); "
	     "os.write(w, open('in.gif', 'rb').read()); os.dup2(r, 0); os.set_inheritable(w, True); "
	     "os.execlp('parlcd', 'parlcd', 'show')\"", "temporarily unavailable");
}

TEST_ON("ks0108_128x64+8bit", "a GIF with 12-bit codes is shown")
{
	/* One black pixel: the codes for clear, colour 0 and the end, of which each has 12 bits. */
	static const char gif[] = "GIF89a\1\0\1\0\200\0\0" "\0\0\0\377\377\377" ",\0\0\0\0\1\0\1\0\0"
				  "\13\5" "\0\10\0\1\10" "\0;";

	save("in.gif", gif, sizeof(gif) - 1);
	run("cat in.gif | parlcd show");
	check_block(rig, 32, 0, 64, 64);
}

TEST_ON("ks0108_128x64+8bit", "a photograph of 108 million pixels takes little memory")
{
	run("pbmmake -black 8 8 | pnmtojpeg -greyscale >small.jpg; python3 -c \"d = open('small.jpg', 'rb').read(); "
	    "n = d.index(b'\\xff\\xc0') + 5; "
	    "open('in.jpg', 'wb').write(d[:n] + bytes.fromhex('23282ee0') + d[n + 4:])\"");
	run("ulimit -v 20000; parlcd show -f stretch in.jpg");
	check(lit_dots(rig));
}

TEST_ON("ks0108_128x64+8bit", "a JPEG is rotated and mirrored according to its Exif orientation")
{
	static const char *const undone[] = { "-null", "-lr", "-r180", "-tb", "-xy", "-ccw",
					      "-xform=transpose,leftright,topbottom", "-cw" };
	char exif[] = "\xff\xd8\xff\xe1\0\x22" "Exif\0\0MM\0*\0\0\0\x08\0\1\1\x12\0\3\0\0\0\1\0?\0\0\0\0\0\0";

	for (int turn = 0; turn < 8; turn++) {
		struct glass wanted = random_pbm(rig, "in.pbm");

		exif[31] = 1 + turn;
		save("in", exif, sizeof(exif) - 1);
		run(format("pamflip %s in.pbm | pnmtojpeg -quality 100 | tail -c +3 >>in", undone[turn]));
		run("parlcd show -t 128 in");
		check_glass(rig, &wanted);
	}
}

TEST_ON("ks0108_128x64+8bit",
	"an animation follows the delay and the disposal method of each frame")
{
	long long frames = driver_count(rig, "frames");

	run("pbmmake -black 8 8 | pamtogif >dot.gif");
	run("gifsicle --logical-screen 128x64 --no-background -d 100 -D none -p 0,0 dot.gif "
	    "-D previous -p 40,40 dot.gif -D background -p 60,20 dot.gif -D none -p 8,0 dot.gif >in.gif");
	sim(rig, "zero");
	run("parlcd show --loop=2 in.gif");
	check_in((counter(rig, "last_strobe") - counter(rig, "first_strobe")) / 1000000, 6990, 7100);
	check_eq(driver_count(rig, "frames") - frames, 8);
	check_block(rig, 0, 0, 16, 8);

	run("pbmmake -black 128 64 >a.pbm; pbmmake -white 128 64 >b.pbm; cat a.pbm b.pbm a.pbm | parlcd show");
	check_eq(driver_count(rig, "frames") - frames, 11);
}

TEST_ON("ks0108_128x64+8bit", "a bad picture is refused, and the display is unchanged")
{
	struct glass before = draw_noise(rig);

	random_pbm(rig, "in.pbm");
	says(4, "parlcd show missing.png", "missing.png: No such file");
	says(4, "parlcd show /tmp", "Is a directory");
	says(4, "parlcd show -", "empty");
	says(4, "echo hello | parlcd show", "not a PNG");
	says(4, "echo PK | parlcd show", "ffmpeg -i");
	for (const char *rest = "cat pnmtopng pnmtojpeg pamtogif ppmtobmp pbmtoxbm"; *rest; rest += strspn(rest, " ")) {
		const char *converter = strndup(rest, strcspn(rest, " "));

		says(4, format("%s in.pbm | head -c 600 | parlcd show", converter), "standard input: ");
		says(4, format("%s in.pbm | head -c 3 | parlcd show", converter), "standard input: ");
		rest += strlen(converter);
	}
	run("ppmtoppm <in.pbm | cwebp -quiet -lossless -o in.webp -- -; pamtotiff in.pbm >in.tiff");
	says(4, "head -c 600 in.webp | parlcd show", "damaged or incomplete");
	says(4, "head -c 600 in.tiff | parlcd show", "standard input: ");
	says(4, "echo '<svg width=\"9\" height=\"9\"><re' | parlcd show", "standard input: ");
	says(4, CAPPED "printf '\\211PNG\\r\\n\\32\\n\\0\\0\\0\\rIHDR\\0\\0NN\\0\\0NN123456789' | parlcd show",
	     "too large (20046x20046)");
	says(4, CAPPED "printf 'BM123456789012(\\0\\0\\0NN\\0\\0NN\\0\\0' | parlcd show", "too large");
	says(4, CAPPED "pbmmake 5000 5000 | pamtotiff -g4 >big.tiff; parlcd show big.tiff", "too large");
	says(4, CAPPED "echo '<svg width=\"9000\" height=\"9000\"/>' | parlcd show -f none", "too large");
	says(4, CAPPED "printf '#define a_width 9000\\n#define a_height 9000\\nstatic char a_bits[] = {0,' | "
	     "parlcd show", "standard input: ");
	says(4, "(echo P5 60000 60000 255; yes) | parlcd show", "too large");
	says(4, "printf 'GIF89a\\377\\377\\377\\377\\0\\0\\0' | parlcd show", "too large");
	says(2, "parlcd show --fit=zoom in.pbm", "contain|cover");
	says(2, "parlcd show -t 300 in.pbm", "1 to 255");
	says(2, "parlcd show in.pbm in.pbm", "extra argument 'in.pbm'");
	check_glass(rig, &before);
}

TEST_ON("rw1063_16x2+4bit", "on a character panel, show is refused but screenshot works")
{
	struct glass glass;

	says(3, "pbmmake 8 8 | parlcd show", "character panel");
	print(rig, L "G1001f001f001f001f;" "\1é\n  €" L "C");
	look(rig, &glass);
	save("glass", glass.bits, stride(&glass) * glass.height);
	run("parlcd screenshot - | pngtopnm | pgmtopbm -threshold | tail -c 216 | cmp - glass");
	check_eq(occurrences(run("parlcd screenshot"), "\n"), 8);
	says(0, "parlcd screenshot", "▄▄▄▄▄ ");
	says(1, "parlcd screenshot /missing/out.png", "No such file");
	says(1, "parlcd screenshot /dev/full", "No space");
	says(2, "parlcd screenshot -s 0", "1 to 16");
}

TEST_ON("st7920_144x32+4bit",
	"a screenshot includes text that the controller draws from its own ROM")
{
	check(!strstr(run("parlcd screenshot"), "█"));
	print(rig, "H");
	says(0, "parlcd screenshot", "██▀▀▀██ ");
	print(rig, L "d");
	check(!strstr(run("parlcd screenshot"), "█"));
}

TEST_ON("ks0108_128x64+8bit",
	"without the plugins, common formats still work, and other features say what to install")
{
	static const char *const converters[] = { "pnmtopng", "pnmtojpeg -quality 100", "pamtogif" };

	run("mkdir -p light; cp /usr/local/bin/parlcd /usr/local/bin/codecs.so light");
	for (size_t i = 0; i < ARRAY_SIZE(converters); i++) {
		struct glass wanted = random_pbm(rig, "in.pbm");

		run(format("%s in.pbm | light/parlcd show -t 128", converters[i]));
		check_glass(rig, &wanted);
	}
	run("light/parlcd text plain");
	says(1, "ppmtobmp in.pbm | light/parlcd show", "sudo apt install libgdk-pixbuf-2.0-dev");
	says(1, "light/parlcd text --font=sans a", "sudo apt install libpango1.0-dev");
	run("sed s/libpangocairo/libpangoghost/g /usr/local/bin/font.so >light/font.so");
	says(1, "light/parlcd text --font=sans a", "sudo apt install libpangocairo-1.0-0");
	run("rm -r light");
}
