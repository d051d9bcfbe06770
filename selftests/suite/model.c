// SPDX-License-Identifier: GPL-2.0
/*
 * Random text, drawings, edits, pictures and covers, compared with a model of the screen. A second
 * panel shows what the model expects, and gets only plain text and a picture for that.
 */
#include <signal.h>
#include <sys/mman.h>
#include <sys/wait.h>

#include "cells.h"

#define MAX_COLUMNS	21
#define MAX_ROWS	8

/* A letter or a space; or if @ch is 0, a tile with its leftmost dot in bit 0. */
struct cell {
	char ch;
	uint8_t tile[16];
};

/* The panel's own screen, or a cover that @owner holds open. */
struct layer {
	struct cell cells[MAX_ROWS][MAX_COLUMNS];
	struct parlcd_rect rect;
	pid_t owner;
};

static const struct cell blank = { ' ' };
static struct layer layers[1 + PARLCD_MAX_COVERS];
static unsigned int layer_count = 1;
static struct glass picture;
static int columns, rows, cell_width, cell_height;

static int column_of(int x)
{
	return x / cell_width < columns ? x / cell_width : columns - 1;
}

static bool contains(const struct parlcd_rect *rect, int column, int row)
{
	return column - rect->left < rect->columns && row - rect->top < rect->rows;
}

static struct parlcd_rect random_rect(int across, int down)
{
	int left = below(2) ? below(across) : 0, top = below(2) ? below(down) : 0;

	return RECT(left, top, across - left - (below(2) ? below(across - left) : 0),
		    down - top - (below(2) ? below(down - top) : 0));
}

/* Blank the cells from @first to before @end, counted row after row. */
static void erase_cells(struct layer *layer, int first, int end)
{
	for (int i = first; i < end; i++)
		layer->cells[i / columns][i % columns] = blank;
}

/* Move the cells from column @x and row @y on, so that each gets the one @dx and @dy further. */
static void move_cells(struct layer *layer, int x, int y, int dx, int dy)
{
	struct layer old = *layer;

	for (int row = y; row < (dx ? y + 1 : rows); row++) {
		for (int column = x; column < columns; column++) {
			bool exists = column + dx >= x && column + dx < columns &&
				      row + dy >= y && row + dy < rows;

			layer->cells[row][column] = exists ? old.cells[row + dy][column + dx] : blank;
		}
	}
}

static const char *random_text(struct layer *layer)
{
	int x = below(columns), y = below(rows), length = 1 + below(columns - x);
	char text[MAX_COLUMNS + 1] = "";

	for (int i = 0; i < length; i++) {
		text[i] = below(5) ? 'A' + below(26) : ' ';
		layer->cells[y][x + i] = (struct cell){ text[i] };
	}
	return format(CSI "%d;%dH%s", y + 1, x + 1, text);
}

static const char *random_erase(struct layer *layer, int x, int y)
{
	static const char *const clears[] = { "\f", CSI "2J", "\033c" };
	int here = y * columns + x, count = 1 + below(columns - x);

	switch (below(8)) {
	case 0:
		erase_cells(layer, 0, rows * columns);
		return clears[below(ARRAY_SIZE(clears))];
	case 1:
		erase_cells(layer, here, rows * columns);
		return CSI "J";
	case 2:
		erase_cells(layer, 0, here + 1);
		return CSI "1J";
	case 3:
		erase_cells(layer, here, (y + 1) * columns);
		return below(2) ? CSI "K" : "\n";
	case 4:
		erase_cells(layer, y * columns, here + 1);
		return CSI "1K";
	default:
		erase_cells(layer, here, here + count);
		return format(CSI "%dX", count);
	}
}

static const char *random_move(struct layer *layer, int x, int y)
{
	int count = 1 + below(2), sign = below(2) ? 1 : -1;

	switch (below(4)) {
	case 0:
		move_cells(layer, x, y, sign * count, 0);
		return format(CSI "%d%c", count, sign > 0 ? 'P' : '@');
	case 1:
		move_cells(layer, 0, y, 0, sign * count);
		return format(CSI "%d%c", count, sign > 0 ? 'M' : 'L');
	case 2:
		move_cells(layer, 0, 0, 0, sign * count);
		return format(CSI "%d%c", count, sign > 0 ? 'S' : 'T');
	default:
		move_cells(layer, 0, 0, 0, 1);
		layer->cells[rows - 1][0] = (struct cell){ 'Z' };
		return format(L "T" CSI "%dH\nZ" L "t", rows);
	}
}

static void random_drawing(int file, struct layer *layer)
{
	const char *text = below(2) ? random_text(layer) : "";
	struct parlcd_rect rect = random_rect(columns, rows);
	struct glass dots = picture;

	random_fill(dots.bits, sizeof(dots.bits));
	for (int i = 0; i < dots.width * dots.height; i++) {
		int x = i % dots.width, y = i / dots.width, column = column_of(x);
		struct cell *cell = &layer->cells[y / cell_height][column];

		if (!contains(&rect, column, y / cell_height))
			continue;
		if (x == column * cell_width && y % cell_height == 0)
			*cell = (struct cell){ };
		cell->tile[y % cell_height] |= dot(&dots, x, y) << (x - column * cell_width);
	}
	draw_cells(file, text, rect, dots.bits);
}

static void random_edit(int file, struct layer *layer)
{
	int kind = below(8), x = below(columns), y = below(rows);

	if (kind < 3)
		random_drawing(file, layer);
	else if (kind < 5)
		dprintf(file, "%s", random_text(layer));
	else
		dprintf(file, CSI "%d;%dH%s", y + 1, x + 1,
			kind == 5 ? random_erase(layer, x, y) : random_move(layer, x, y));
}

/* Write a rectangle of pixels, which are blank, random, or the same as they were. */
static void random_picture(struct rig *rig, uint8_t *map)
{
	struct parlcd_rect rect = random_rect(rig->width, rig->height);
	int size = 1 << below(3), kind = below(3);
	bool is_mapped = below(2);

	set_mode(rig, 8 * size, 0);
	for (int y = rect.top; y < rect.top + rect.rows; y++) {
		size_t offset = (y * rig->width + rect.left) * size, length = rect.columns * size;
		uint8_t line[128 * 4];

		for (int x = rect.left; x < rect.left + rect.columns; x++) {
			struct cell *cell = &layers->cells[y / cell_height][column_of(x)];

			if (kind == 0 ? dot(&picture, x, y) : kind == 1 && below(2))
				flip(&picture, x, y);
			memset(line + (x - rect.left) * size,
			       dot(&picture, x, y) == rig->negative ? 0xff : 0, size);
			if (!cell->ch)
				*cell = blank;
		}
		if (is_mapped)
			memcpy(map + offset, line, length);
		else
			check_eq(pwrite(rig->fb, line, length, offset), length);
	}
	check(!fsync(rig->fb));
}

static void start_cover(struct rig *rig)
{
	struct layer *layer = &layers[layer_count++];
	int file;

	layer->rect = random_rect(columns, rows);
	erase_cells(layer, 0, rows * columns);
	file = open_timed_cover(rig, layer->rect, 0);
	for (int edits = 1 + below(4); edits; edits--)
		random_edit(file, layer);
	layer->owner = fork();
	while (!layer->owner)
		pause();
	close(file);
}

static void kill_cover(unsigned int index)
{
	check(!kill(layers[index].owner, SIGKILL) && waitpid(layers[index].owner, NULL, 0) > 0);
	memmove(layers + index, layers + index + 1, (--layer_count - index) * sizeof(*layers));
}

static const struct layer *layer_at(int column, int row)
{
	const struct layer *layer = layers + layer_count - 1;

	while (layer > layers && !contains(&layer->rect, column, row))
		layer--;
	return layer;
}

static struct glass glass_of_model(struct rig *twin)
{
	struct glass glass = dark_glass(twin);

	for (int i = 0; i < glass.width * glass.height; i++) {
		int x = i % glass.width, y = i / glass.width, column = column_of(x);
		const struct layer *layer = layer_at(column, y / cell_height);
		const struct cell *cell = &layer->cells[y / cell_height][column];

		if (cell->ch ? layer == layers && dot(&picture, x, y) :
			       cell->tile[y % cell_height] >> (x - column * cell_width) & 1)
			flip(&glass, x, y);
	}
	draw(twin, &glass);
	for (int row = 0; row < rows; row++) {
		char text[MAX_COLUMNS + 1] = "";

		for (int column = 0; column < columns; column++)
			text[column] = layer_at(column, row)->cells[row][column].ch ?: ' ';
		dprintf(twin->lcd, CSI "%dH%s", row + 1, text);
	}
	check(!fsync(twin->lcd));
	look(twin, &glass);
	return glass;
}

static void random_step(struct rig *rig, uint8_t *map)
{
	int kind = below(12);

	if (kind < 7)
		random_edit(rig->lcd, layers);
	else if (kind < 9)
		random_picture(rig, map);
	else if (layer_count == 1 || (kind == 9 && layer_count < ARRAY_SIZE(layers)))
		start_cover(rig);
	else
		kill_cover(1 + below(layer_count - 1));
}

TEST_EACH("st7920_generic+4bit:" SERIAL " st7920_generic+small_font:" SERIAL
	  " ks0108_128x64+8bit:ks0108_generic+8bit",
	  "random text, drawings, erases, scrolls, pictures, "
	  "covers and kills give the screen that a reference model predicts")
{
	struct rig *rig = rig_up(strndup(word, strcspn(word, ":")));
	struct rig *twin = rig_up(strchr(word, ':') + 1);
	uint8_t *map = mmap(NULL, 128 * 64 * 4, PROT_READ | PROT_WRITE, MAP_SHARED, rig->fb, 0);

	columns = atoi(attribute(rig, "columns"));
	rows = atoi(attribute(rig, "rows"));
	cell_width = rig->width / columns;
	cell_height = rig->height / rows;
	picture = dark_glass(rig);
	erase_cells(layers, 0, rows * columns);
	set_mode(twin, 1, 0);
	print(twin, rows == 8 ? L "f" : L "F");

	for (unsigned int round = 0; round < effort(60); round++) {
		struct glass wanted;

		doing("round %u", round);
		for (int steps = 1 + below(3); steps; steps--)
			random_step(rig, map);
		wanted = glass_of_model(twin);
		check(!fsync(rig->lcd));
		check_glass(rig, &wanted);
	}
	while (layer_count > 1)
		kill_cover(1);
}
