// SPDX-License-Identifier: GPL-2.0
/* Covers: screens of one file's own, over those of the other writers. */
#include <signal.h>
#include <sys/wait.h>

#include "../../drivers/uapi.h"
#include "rig.h"

#define PANELS	"rw1063_16x2+4bit hd44780_20x4+4bit st7920_128x64+4bit ks0108_128x64+8bit"
#define MAX_ROWS	8

static int open_cover(struct rig *rig, const struct parlcd_cover *cover)
{
	int file = open(format("/dev/%s", rig->lcd_name), O_RDWR);

	check(!ioctl(file, PARLCD_COVER, cover));
	return file;
}

/* What one writer has made: in each row a letter and its own glyph, and perhaps a picture. */
struct layer {
	struct parlcd_cover cover;
	char letters[MAX_ROWS];
	uint8_t shape;
	pid_t owner;
};

static void invent_layer(struct layer *layer)
{
	for (int row = 0; row < MAX_ROWS; row++)
		layer->letters[row] = 'A' + below(26);
	layer->shape = 1 + below(31);
	random_fill(layer->cover.dots, sizeof(layer->cover.dots));
}

static void write_row(int file, const struct layer *layer, unsigned int row, int glyph)
{
	dprintf(file, L "G%d%02x%02x;" CSI "%uH%c%c", glyph, layer->shape, layer->shape, row + 1, layer->letters[row], glyph);
}

static void draw_dots(struct rig *rig, const uint8_t *dots)
{
	struct glass picture = dark_glass(rig);

	if (rig->fb < 0)
		return;
	set_mode(rig, 1, 0);
	memcpy(picture.bits, dots, sizeof(picture.bits));
	draw(rig, &picture);
}

static void write_beneath(struct rig *rig, const struct layer *layer, unsigned int rows)
{
	draw_dots(rig, layer->cover.dots);
	for (unsigned int row = 0; row < rows; row++)
		write_row(rig->lcd, layer, row, 1);
}

/* Every cover uses the same slot for its glyph. Its file is held by a process of its own. */
static void start_cover(struct rig *rig, struct layer *layer, unsigned int rows)
{
	int file;

	invent_layer(layer);
	layer->cover.top = below(2) ? below(rows) : 0;
	layer->cover.rows = below(2) ? 1 + below(rows - layer->cover.top) : rows - layer->cover.top;
	file = open_cover(rig, &layer->cover);
	for (unsigned int row = 0; row < rows; row++)
		write_row(file, layer, row, 1);
	layer->owner = fork();
	while (!layer->owner)
		pause();
	close(file);
}

static void kill_cover(struct layer *layers, unsigned int index, unsigned int *count)
{
	check(!kill(layers[index].owner, SIGKILL) && waitpid(layers[index].owner, NULL, 0) > 0);
	memmove(layers + index, layers + index + 1, (--*count - index) * sizeof(*layers));
}

/* The model: each row is that of the newest layer which has it. A second panel is given that, with no cover. */
static struct glass glass_of_model(struct rig *twin, const struct layer *layers, unsigned int count, unsigned int rows)
{
	size_t row_bytes = twin->width * twin->height / 8 / rows;
	uint8_t dots[2048] = {};
	struct glass glass;

	for (unsigned int row = 0; row < rows; row++) {
		const struct layer *top = layers + count - 1;

		while (top > layers && row - top->cover.top >= top->cover.rows)
			top--;
		write_row(twin->lcd, top, row, row);
		memcpy(dots + row * row_bytes, top->cover.dots + row * row_bytes, row_bytes);
	}
	draw_dots(twin, dots);
	check(!fsync(twin->lcd));
	look(twin, &glass);
	return glass;
}

TEST_EACH("rw1063_16x2+4bit:" BACKPACK " hd44780_20x4+4bit:backpack_20x4+i2c st7920_generic+4bit:" SERIAL
	  " ks0108_128x64+8bit:ks0108_generic+8bit",
	  "random writes, covers and kills give the screen that a reference model predicts")
{
	struct rig *rig = rig_up(strndup(word, strcspn(word, ":"))), *twin = rig_up(strchr(word, ':') + 1);
	static struct layer layers[1 + PARLCD_MAX_COVERS];
	unsigned int rows = atoi(attribute(rig, "rows")), count = 1;

	for (unsigned int round = 0; round < effort(25); round++) {
		struct glass wanted;

		doing("round %u", round);
		if (!round || !below(3)) {
			invent_layer(layers);
			write_beneath(rig, layers, rows);
		} else if (count < ARRAY_SIZE(layers) && (count == 1 || below(3))) {
			start_cover(rig, &layers[count++], rows);
		} else {
			kill_cover(layers, 1 + below(count - 1), &count);
		}
		wanted = glass_of_model(twin, layers, count, rows);
		check(!fsync(rig->lcd));
		check_glass(rig, &wanted);
	}
	while (count > 1)
		kill_cover(layers, 1, &count);
}

TEST_ON(PANELS,
	"writes under a cover send nothing; read() returns them, and a screenshot shows the cover")
{
	int cover = open_cover(rig, &(struct parlcd_cover){ });
	struct parlcd_shot before, after;
	struct content content;

	print(rig, "beneath");
	check(lit_dots(rig));
	check(write(cover, "alert", 5) == 5 && !fsync(cover) && !ioctl(rig->lcd, PARLCD_GET_SHOT, &before));
	check(!strncmp(read_back(rig), "beneath", 7));
	sim(rig, "zero");
	write_anything(rig, &content);
	check(!fsync(rig->lcd) && !ioctl(rig->lcd, PARLCD_GET_SHOT, &after));
	check_eq(transfers(rig), 0);
	check(!memcmp(&before, &after, sizeof(before)));
	close(cover);
	check(!fsync(rig->lcd) && !ioctl(rig->lcd, PARLCD_GET_SHOT, &after) && memcmp(&before, &after, sizeof(before)));
}

TEST_ON("rw1063_16x2+4bit", "a cover is not affected by a reset or a display shift underneath it")
{
	int cover = open_cover(rig, &(struct parlcd_cover){ 1, 1 });

	check(dprintf(cover, CSI "2Hvolume") > 0);
	print(rig, "\033c" "abc" L "L");
	check_str(shown(rig), "bc|volume|");
	close(cover);
}

TEST_ON("rw1063_16x2+4bit",
	"the number of covers is limited, and a cover needs write access and valid rows")
{
	int reader = open("/dev/lcd", O_RDONLY), covers[PARLCD_MAX_COVERS];

	check_errno(ioctl(reader, PARLCD_COVER, &(struct parlcd_cover){ }), EBADF);
	check_errno(ioctl(rig->lcd, PARLCD_COVER, NULL), EFAULT);
	check_errno(ioctl(rig->lcd, PARLCD_COVER, &(struct parlcd_cover){ 2 }), EINVAL);
	check_errno(ioctl(rig->lcd, PARLCD_COVER, (&(struct parlcd_cover){ 1, -1 })), EINVAL);
	for (int i = 0; i < PARLCD_MAX_COVERS; i++)
		covers[i] = open_cover(rig, &(struct parlcd_cover){ });
	check_errno(ioctl(rig->lcd, PARLCD_COVER, &(struct parlcd_cover){ }), EBUSY);
	close(covers[0]);
	open_cover(rig, &(struct parlcd_cover){ });
}

TEST_ON("st7920_generic+small_font",
	"an ST7920 that is configured for the small font keeps it after a reset")
{
	check_str(attribute(rig, "columns"), "21");
	print(rig, "\033c" L "I");
	check_str(attribute(rig, "rows"), "8");
	print(rig, L "F");
	check_str(attribute(rig, "rows"), "4");
}
