/* SPDX-License-Identifier: GPL-2.0 */
/* A Matrix Orbital serial display: bytes come in, and what it shows goes out as text for a panel. */
#ifndef ORBITAL_H
#define ORBITAL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The most that a panel has, either way up; it never has both at once */
#define ORBITAL_COLUMNS		42
#define ORBITAL_ROWS		32
#define ORBITAL_GLYPHS		8
#define ORBITAL_GLYPH_ROWS	8
#define ORBITAL_ARGUMENTS	(1 + ORBITAL_GLYPH_ROWS)
#define ORBITAL_FULL_LIGHT	255
/* Room for what orbital_draw() writes: eight bytes for a cell, and the escapes */
#define ORBITAL_TEXT_BYTES	4000

/**
 * struct orbital - the display
 * @columns: cells across
 * @rows: cells down
 * @cells: as the client sent them
 * @glyphs: the shapes of the codes 0 to 7
 * @x: the cursor's column. Past the last, the next character wraps or is dropped.
 * @y: its row; it may be off the screen
 * @wraps: a row that is full goes on in the next
 * @scrolls: the last row is followed by a new one, and not by the first
 * @underline: the cursor's cell is underlined
 * @blink: it blinks
 * @light: the backlight is on
 * @level: its brightness; -1 until the client has set one
 * @light_is_set: the present client has sent a command for either
 * @light_changed: one of those commands was no repeat, since the caller cleared this
 * @is_used: a client has sent anything
 * @state: what the next byte is
 * @command: the one whose arguments are coming
 * @wanted: how many it has
 * @count: how many have come
 * @arguments: the first of them
 */
struct orbital {
	unsigned int columns, rows;
	uint8_t cells[ORBITAL_ROWS][ORBITAL_COLUMNS];
	uint8_t glyphs[ORBITAL_GLYPHS][ORBITAL_GLYPH_ROWS];
	unsigned int x, y;
	bool wraps, scrolls, underline, blink;
	bool light, light_is_set, light_changed, is_used;
	int level;

	enum { ORBITAL_TEXT, ORBITAL_COMMAND, ORBITAL_ARGUMENT, ORBITAL_OUTPUT, ORBITAL_UNKNOWN } state;
	uint8_t command;
	unsigned int wanted, count;
	uint8_t arguments[ORBITAL_ARGUMENTS];
};

/**
 * struct orbital_encoding - what the client's bytes mean; all zero for Latin-1
 * @kind: a byte for each character, UTF-8, or the codes of the panel's ROM
 * @upper_half: the characters of the bytes from 0x80 on; 0 where it is as in Latin-1
 */
struct orbital_encoding {
	enum { ORBITAL_BYTES, ORBITAL_UTF8, ORBITAL_ROM } kind;
	uint16_t upper_half[128];
};

void orbital_init(struct orbital *display);
void orbital_resize(struct orbital *display, unsigned int columns, unsigned int rows);
void orbital_feed(struct orbital *display, const uint8_t *bytes, size_t count);
size_t orbital_draw(const struct orbital *display, const struct orbital_encoding *encoding, char *text);

/* A client has gone, perhaps in the middle of a command. */
static inline void orbital_hang_up(struct orbital *display)
{
	display->state = ORBITAL_TEXT;
	display->light_is_set = false;
}

#endif
