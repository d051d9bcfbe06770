// SPDX-License-Identifier: GPL-2.0
/*
 * Handle the commands that follow ESC [ L. These are the commands of mainline's charlcd driver,
 * plus the extensions g, T, t, U and u.
 */
#include <linux/ctype.h>
#include <linux/limits.h>
#include <linux/minmax.h>

#include "../../compat.h"
#include "parse.h"

/*
 * Move the cursor. The command is any number of x<n> and y<n> items, followed by ';'. A malformed
 * command is ignored.
 */
static void go_to(struct parlcd_screen *screen, const char *text)
{
	unsigned int x = screen->x, y = screen->y;

	while ((*text == 'x' || *text == 'y') && isdigit(text[1])) {
		unsigned int *axis = *text++ == 'x' ? &x : &y;

		for (*axis = 0; isdigit(*text); text++)
			*axis = min_t(unsigned int, *axis * 10 + *text - '0', U16_MAX);
	}
	if (*text == ';')
		parlcd_screen_move(screen, x, y);
}

/*
 * Define a custom glyph. @text is the slot number, followed by two hex digits for each row of dots.
 * Rows that are omitted stay unchanged.
 */
static void define_glyph(struct parlcd_screen *screen, const char *text)
{
	unsigned int slot = *text++ - '0';
	u8 dots;

	if (slot >= PARLCD_GLYPHS)
		return;
	screen->glyphs_defined |= BIT(slot);
	for (unsigned int row = 0; row < PARLCD_GLYPH_ROWS && !hex2bin(&dots, text, 1); row++) {
		screen->glyphs[slot][row] = dots & 0x1f;
		text += 2;
	}
}

/**
 * parlcd_charlcd_command() - execute a charlcd command, if it is complete
 * @screen: the screen to modify
 * @command: the bytes received so far after ESC [ L, terminated by a NUL
 * @length: the number of bytes in @command, excluding the NUL
 *
 * Return: true if the command was complete, or false if more bytes are needed.
 */
bool parlcd_charlcd_command(struct parlcd_screen *screen, const char *command, size_t length)
{
	char letter = command[0];

	switch (letter) {
	case 'D':
	case 'd':
		screen->display = letter == 'D';
		break;
	case 'C':
	case 'c':
		screen->cursor = letter == 'C';
		break;
	case 'B':
	case 'b':
		screen->blink = letter == 'B';
		break;
	case 'F':
	case 'f':
		screen->large_font = letter == 'F';
		parlcd_screen_fit(screen);
		break;
	case 'N':
	case 'n':
		screen->one_line = letter == 'n';
		break;
	case 'T':
	case 't':
		screen->modes.terminal = letter == 'T';
		break;
	case 'U':
	case 'u':
		screen->modes.raw = letter == 'u';
		break;
	case '+':
	case '-':
		screen->requests.light = letter == '+';
		screen->requests.light_switches++;
		break;
	case '*':
		screen->requests.light_flashes++;
		break;
	case 'l':
		parlcd_screen_move(screen, screen->x ? screen->x - 1 : 0, screen->y);
		break;
	case 'r':
		parlcd_screen_move(screen, screen->x, screen->y);
		if (screen->x < screen->columns)
			screen->x++;
		break;
	case 'L':
		screen->shift = (screen->shift + 1) % PARLCD_SHIFTS;
		break;
	case 'R':
		screen->shift = (screen->shift + PARLCD_SHIFTS - 1) % PARLCD_SHIFTS;
		break;
	case 'k':
		parlcd_screen_erase(screen, screen->x, screen->columns);
		break;
	case 'g':
		parlcd_screen_forget_glyphs(screen);
		break;
	case 'I':
		parlcd_screen_reset(screen);
		screen->cursor = true;
		screen->blink = true;
		screen->requests.inits++;
		break;
	case 'x':
	case 'y':
	case 'G':
		if (command[length - 1] != ';')
			return false;
		if (letter == 'G')
			define_glyph(screen, command + 1);
		else
			go_to(screen, command);
		break;
	}
	return true;
}
