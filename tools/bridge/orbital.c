// SPDX-License-Identifier: GPL-2.0
/*
 * Interpret the commands of a Matrix Orbital display. Each command consists of the byte 0xfe, a
 * command byte (usually a letter), and its arguments.
 */
#include <string.h>

#include "orbital.h"

#define PREFIX		0xfe
#define SET_LEVEL	0x99
#define SAVE_LEVEL	0x98
/*
 * The largest value that is accepted as the number of a general-purpose output. Real displays have
 * up to 6 or 7 of these outputs, numbered from 1.
 */
#define MAX_OUTPUT	8

/*
 * The number of argument bytes for each command. Most commands are not emulated, and are listed
 * only so that their arguments can be skipped. A command is not listed if its number of arguments
 * is variable or unknown.
 *
 * The commands 0xc0 and 0xc1 differ between models. This table treats them as the fan commands,
 * which lcd4linux sends.
 */
static const struct {
	const char *commands;
	unsigned int arguments;
} lengths[] = {
	{ "&567;ACDEFHJKLMOQRSTX`hmnsv", 0 },
	{ "39BPUY~\x91\x93\x98\x99\xa0\xc1", 1 },
	{ "#4:=G\xa4\xc0\xc3\xd1", 2 },
	{ "o\xca\xcb\xd0", 3 },
	{ "|", 4 },
	{ "N\xc2", 9 },
	{ "\xd5", 50 },
};

static void clear_cells(struct orbital *display)
{
	memset(display->cells, ' ', sizeof(display->cells));
	display->x = 0;
	display->y = 0;
}

void orbital_resize(struct orbital *display, unsigned int columns, unsigned int rows)
{
	display->columns = columns < ORBITAL_COLUMNS ? columns : ORBITAL_COLUMNS;
	display->rows = rows < ORBITAL_ROWS ? rows : ORBITAL_ROWS;
}

/*
 * Initialise the emulated display at the maximum size, so that it keeps any text that arrives
 * before the real panel appears. orbital_resize() sets the panel's size later.
 */
void orbital_init(struct orbital *display)
{
	memset(display, 0, sizeof(*display));
	orbital_resize(display, ORBITAL_COLUMNS, ORBITAL_ROWS);
	display->wraps = true;
	display->scrolls = true;
	display->light = true;
	display->level = -1;
	clear_cells(display);
}

static void begin_next_row(struct orbital *display)
{
	display->x = 0;
	if (display->y + 1 < display->rows) {
		display->y++;
	} else if (display->scrolls) {
		memmove(display->cells[0], display->cells[1],
			(display->rows - 1) * ORBITAL_COLUMNS);
		memset(display->cells[display->rows - 1], ' ', ORBITAL_COLUMNS);
	} else {
		display->y = 0;
	}
}

/*
 * Store a character at the cursor. A full row wraps only when the next character arrives, so that
 * filling the last cell of the screen does not scroll it.
 */
static void put_character(struct orbital *display, uint8_t byte)
{
	if (display->x == display->columns && display->y < display->rows && display->wraps)
		begin_next_row(display);
	if (display->x < display->columns && display->y < display->rows)
		display->cells[display->y][display->x++] = byte;
}

static void move_left(struct orbital *display)
{
	if (display->x)
		display->x--;
}

static void take_text(struct orbital *display, uint8_t byte)
{
	if (byte == '\r') {
		display->x = 0;
	} else if (byte == '\n') {
		begin_next_row(display);
	} else if (byte == '\f') {
		clear_cells(display);
	} else if (byte == '\b' && display->x && display->x <= display->columns) {
		move_left(display);
		put_character(display, ' ');
		move_left(display);
	} else if (byte != '\b') {
		put_character(display, byte);
	}
}

/*
 * Move the cursor to @column and @row, which count from 1. If the position is outside the panel,
 * the text that the client writes there is discarded.
 */
static void move_cursor(struct orbital *display, unsigned int column, unsigned int row)
{
	display->x = column ? column - 1 : 0;
	display->y = row ? row - 1 : 0;
	if (display->x >= display->columns)
		display->x = display->columns + 1;
}

/*
 * Record a backlight command, but mark it as a change only if it is not a repeat. LCDd sends its
 * backlight level with every frame, and that must not undo a level that the user has set since.
 */
static void set_light(struct orbital *display, bool light, int level)
{
	if (!display->light_is_set || light != display->light || level != display->level)
		display->light_changed = true;
	display->light_is_set = true;
	display->light = light;
	display->level = level;
}

static void carry_out(struct orbital *display)
{
	const uint8_t *argument = display->arguments;
	uint8_t command = display->command;

	switch (command) {
	case 'X':
		clear_cells(display);
		break;
	case 'H':
		move_cursor(display, 1, 1);
		break;
	case 'G':
		move_cursor(display, argument[0], argument[1]);
		break;
	case 'L':
		move_left(display);
		break;
	case 'M':
		if (display->x < display->columns)
			display->x++;
		break;
	case 'N':
		if (argument[0] < ORBITAL_GLYPHS)
			memcpy(display->glyphs[argument[0]], argument + 1, ORBITAL_GLYPH_ROWS);
		break;
	case 'C':
	case 'D':
		display->wraps = command == 'C';
		break;
	case 'Q':
	case 'R':
		display->scrolls = command == 'Q';
		break;
	case 'J':
	case 'K':
		display->underline = command == 'J';
		break;
	case 'S':
	case 'T':
		display->blink = command == 'S';
		break;
	case 'B':
	case 'F':
		set_light(display, command == 'B', display->level);
		break;
	case SET_LEVEL:
	case SAVE_LEVEL:
		set_light(display, display->light, argument[0]);
		break;
	}
	display->state = ORBITAL_TEXT;
}

static void begin_command(struct orbital *display, uint8_t command)
{
	display->command = command;
	display->count = 0;
	display->state = ORBITAL_UNKNOWN;
	for (size_t i = 0; command && i < sizeof(lengths) / sizeof(*lengths); i++) {
		if (!strchr(lengths[i].commands, command))
			continue;
		display->wanted = lengths[i].arguments;
		display->state = ORBITAL_ARGUMENT;
	}
	/* This command sets the start-up screen, and has one argument byte for each cell. */
	if (command == '@') {
		display->wanted = display->columns * display->rows;
		display->state = ORBITAL_ARGUMENT;
	}
	if (command == 'V' || command == 'W')
		display->state = ORBITAL_OUTPUT;
	if (display->state == ORBITAL_ARGUMENT && !display->wanted)
		carry_out(display);
}

static void take_byte(struct orbital *display, uint8_t byte)
{
	if (display->state == ORBITAL_ARGUMENT) {
		if (display->count < ORBITAL_ARGUMENTS)
			display->arguments[display->count] = byte;
		if (++display->count == display->wanted)
			carry_out(display);
	} else if (byte == PREFIX) {
		display->state = ORBITAL_COMMAND;
	} else if (display->state == ORBITAL_COMMAND) {
		begin_command(display, byte);
	} else if (display->state == ORBITAL_OUTPUT && byte <= MAX_OUTPUT) {
		/*
		 * Skip the output number after a V or W command, which switches a general-purpose
		 * output. The number is optional: a client sends it only if it expects a display
		 * with several outputs.
		 */
		display->state = ORBITAL_TEXT;
	} else if (display->state != ORBITAL_UNKNOWN) {
		display->state = ORBITAL_TEXT;
		take_text(display, byte);
	}
}

void orbital_feed(struct orbital *display, const uint8_t *bytes, size_t count)
{
	display->is_used |= count;
	for (size_t i = 0; i < count; i++)
		take_byte(display, bytes[i]);
}
