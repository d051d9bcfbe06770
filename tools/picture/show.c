// SPDX-License-Identifier: GPL-2.0
/* parlcd show: display a picture or an animation on a graphic panel. */
#include <limits.h>

#include "image.h"

#define MAX_KEPT_FRAMES	10000
#define MAX_LAG_MS	1000

static struct area area;
static struct screen screen;
static struct source source;
static uint8_t unlit;
static long loops = 1;
static bool invert;

/* The decoded frames, kept so that --loop can play them again */
static struct frame {
	struct image image;
	long ms;
} kept[MAX_KEPT_FRAMES];
static size_t frames;

/*
 * The most recent frame, if it was dropped for being late. It is saved because the last frame of an
 * animation must always be shown.
 */
static struct image dropped;

/*
 * Show an image on a cover (the temporary screen of --for). A cover has no framebuffer, so send the
 * dots with the PARLCD_DRAW ioctl of the text device.
 */
static void show_on_cover(const struct image *image)
{
	struct image lit = new_image(image->width, image->height, BLACK);

	for (size_t i = 0; i < lit.width * lit.height; i++)
		lit.grey[i] = image->grey[i] ^ unlit;
	measure_area(&area);
	draw_area(&area, "", &lit, (struct parlcd_rect){ });
	free(lit.grey);
}

static void show_frame(const struct image *image)
{
	if (area.region.cover_ms)
		show_on_cover(image);
	else
		put_image(&screen, &area, image);
	await_glass(area.lcd);
}

/*
 * Show a frame for @ms milliseconds. Frames are scheduled from the start of the animation, and a
 * frame is dropped if the panel is so slow that the frame's time has already passed. A frame with
 * no duration, as in a stream of pictures, is always shown.
 */
static void play_frame(const struct image *image, long ms)
{
	static int64_t due = -MAX_LAG_MS;

	/*
	 * Restart the schedule if playback is far behind. Otherwise a file that is slow to decode
	 * would never catch up, and all its frames would be dropped.
	 */
	if (!ms || now_ms() - due > MAX_LAG_MS)
		due = now_ms();
	sleep_ms(due - now_ms());
	due += ms;
	free(dropped.grey);
	dropped = (struct image){};
	if (!ms || now_ms() < due) {
		show_frame(image);
		return;
	}
	dropped = new_image(image->width, image->height, BLACK);
	memcpy(dropped.grey, image->grey, image->width * image->height);
}

static void take_frame(struct image image, long ms)
{
	if (source.threshold)
		threshold(&image, source.threshold);
	else
		dither(&image);
	for (size_t i = 0; invert && i < image.width * image.height; i++)
		image.grey[i] ^= WHITE;
	play_frame(&image, ms);

	if (loops == 1)
		free(image.grey);
	else if (frames == MAX_KEPT_FRAMES)
		bad_image(&source,
			  format("--loop cannot repeat an animation of more than %d frames",
				 MAX_KEPT_FRAMES));
	else
		kept[frames++] = (struct frame){ image, ms };
}

static int show_picture(void)
{
	const struct panel *panel;
	struct region region = {};
	int background = -1;

	for (int option; (option = next_option());) {
		if (option == 'f')
			source.fit = choice("--fit", optarg, "contain|cover|stretch|none");
		else if (option == 't')
			source.threshold = number("--threshold", optarg, 1, 255);
		else if (option == 'b')
			background = choice("--background", optarg, "black|white") ? WHITE : BLACK;
		else if (option == 'l')
			loops = number("--loop", optarg, 0, INT_MAX);
		else if (option == 'i')
			invert = true;
		else
			take_region_option(&region, option);
	}
	source.name = next_argument();
	no_more_arguments();
	if (!source.name && isatty(STDIN_FILENO))
		usage_error("no picture to show; give a file name, or send a picture to standard input");
	if (!source.name)
		source.name = "-";
	source.file = strcmp(source.name, "-") ? fopen(source.name, "r") : stdin;
	if (!source.file)
		bad_image(&source, strerror(errno));
	if (source.file == stdin)
		source.name = "standard input";

	panel = choose_panel(GRAPHIC_PANEL);
	area = open_area(panel, region);
	if (!region.cover_ms)
		screen = open_screen(panel);
	unlit = unlit_grey(panel);
	source.background_is_chosen = background >= 0;
	source.keeps_cells = source.fit == FIT_CONTAIN;
	if (background < 0)
		background = unlit;
	source.background = invert ? background ^ WHITE : background;
	source.width = area.width;
	source.height = area.height;
	source.frame = take_frame;
	decode(&source);

	for (long round = 1; frames > 1 && round != loops; round += !!loops)
		for (size_t i = 0; i < frames; i++)
			play_frame(&kept[i].image, kept[i].ms);
	if (dropped.grey)
		show_frame(&dropped);
	finish_area(&area);
	return 0;
}

const struct command show_command = {
	"show", "show a picture on a graphic panel",
	"[OPTION...] [FILE]\n\n"
	"Show a picture on a graphic panel. Without FILE, read standard input.\n"
	"The formats are PNG, JPEG, GIF, PNM, BMP, XBM, WebP, TIFF and SVG.\n\n"
	RECTANGLE_HELP
	FOR_HELP
	"  -f, --fit=HOW        choose how the picture is scaled: contain (show all of\n"
	"                       it; the default), cover (fill the panel and crop),\n"
	"                       stretch (fill the panel and distort) or none\n"
	"  -t, --threshold=N    turn dithering off; pixels with a brightness of N (1 to\n"
	"                       255) or more become white, and the others black\n"
	"  -b, --background=black|white\n"
	"                       set the colour of the margins and the transparent parts\n"
	"                       (default: the colour of the empty display, unless the\n"
	"                       picture would be invisible on that colour)\n"
	"  -i, --invert         swap black and white in the picture\n"
	"  -l, --loop=N         play an animation N times; 0 means forever (default: 1)\n",
	(const struct option[]){
		{ "fit", 1, NULL, 'f' }, { "threshold", 1, NULL, 't' },
		{ "background", 1, NULL, 'b' }, { "invert", 0, NULL, 'i' },
		{ "loop", 1, NULL, 'l' }, { "row", 1, NULL, 'r' }, { "for", 1, NULL, 'F' },
		{ "column", 1, NULL, COLUMN_OPTION }, { }
	},
	show_picture,
};
