/* SPDX-License-Identifier: GPL-2.0 */
/*
 * An emulated Matrix Orbital serial display. It receives a client's bytes, and produces the text
 * that shows the same screen on a panel.
 */
#ifndef ORBITAL_H
#define ORBITAL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/*
 * The maximum width and the maximum height of any panel in any rotation, in cells. No single panel
 * is both this wide and this high.
 */
#define ORBITAL_COLUMNS		42
#define ORBITAL_ROWS		32
#define ORBITAL_GLYPHS		8
#define ORBITAL_GLYPH_ROWS	8
#define ORBITAL_ARGUMENTS	(1 + ORBITAL_GLYPH_ROWS)
#define ORBITAL_FULL_LIGHT	255
/*
 * The buffer size for orbital_draw(): eight bytes for each cell of the largest panel, plus room for
 * escape sequences
 */
#define ORBITAL_TEXT_BYTES	4000

/**
 * struct orbital - the state of the emulated display
 * @columns: the width in cells
 * @rows: the height in cells
 * @cells: the byte in each cell, as the client sent it
 * @glyphs: the bitmaps of the custom glyphs, which have the codes 0 to 7
 * @x: the cursor's column. If it is past the last column, the next character wraps or is dropped.
 * @y: the cursor's row, which may be off the screen
 * @wraps: text continues on the next row when a row is full
 * @scrolls: the screen scrolls after the last row, instead of the cursor returning to the top
 * @underline: the underline cursor is on
 * @blink: the blinking cursor is on
 * @light: the backlight is on
 * @level: the backlight's brightness, or -1 until a client sets it
 * @light_is_set: the current client has sent a backlight or brightness command
 * @light_changed: a backlight command that was not a repeat has arrived. The caller resets this.
 * @is_used: at least one byte has been received from a client
 * @state: what the parser expects the next byte to be
 * @command: the command whose arguments are being received
 * @wanted: the number of argument bytes that @command requires
 * @count: the number of argument bytes received so far
 * @arguments: the argument bytes. Only the first ORBITAL_ARGUMENTS bytes are stored.
 */
struct orbital {
	unsigned int columns, rows;
	uint8_t cells[ORBITAL_ROWS][ORBITAL_COLUMNS];
	uint8_t glyphs[ORBITAL_GLYPHS][ORBITAL_GLYPH_ROWS];
	unsigned int x, y;
	bool wraps, scrolls, underline, blink;
	bool light, light_is_set, light_changed, is_used;
	int level;

	enum {
		ORBITAL_TEXT, ORBITAL_COMMAND, ORBITAL_ARGUMENT, ORBITAL_OUTPUT, ORBITAL_UNKNOWN
	} state;
	uint8_t command;
	unsigned int wanted, count;
	uint8_t arguments[ORBITAL_ARGUMENTS];
};

/**
 * struct orbital_encoding - the character encoding of the client's text. All zero means Latin-1.
 * @kind: a single-byte encoding, UTF-8, or the codes of the panel's character ROM
 * @upper_half: the Unicode code point for each byte from 0x80 to 0xff. An entry of 0 selects the
 *		default, which is the Latin-1 character, or a solid block for 0xff.
 */
struct orbital_encoding {
	enum { ORBITAL_BYTES, ORBITAL_UTF8, ORBITAL_ROM } kind;
	uint16_t upper_half[128];
};

void orbital_init(struct orbital *display);
void orbital_resize(struct orbital *display, unsigned int columns, unsigned int rows);
void orbital_feed(struct orbital *display, const uint8_t *bytes, size_t count);
size_t orbital_draw(const struct orbital *display, const struct orbital_encoding *encoding,
		    char *text);

/*
 * Reset the parser when a client disconnects, because it may have left in the middle of a command.
 */
static inline void orbital_hang_up(struct orbital *display)
{
	display->state = ORBITAL_TEXT;
	display->light_is_set = false;
}

#endif
