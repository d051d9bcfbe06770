// SPDX-License-Identifier: GPL-2.0
/* Handle the ECMA-48 (ANSI) and VT100 escape sequences that are useful on a small screen. */
#include <linux/minmax.h>
#include <linux/string.h>

#include "parse.h"

#define SHOW_CURSOR	25
#define TAB_STOP	8

/* Parameter values of the erase sequences, CSI J and CSI K. */
enum { FROM_CURSOR, UP_TO_CURSOR, EVERYTHING };

/*
 * Select a character set: "ESC (" selects G0, and "ESC )" selects G1. Set '0' is the line-drawing
 * set, and every other set is treated as ASCII.
 */
void parlcd_ansi_designate(struct parlcd_screen *screen, u8 which, u8 set)
{
	unsigned int bit = which == '(' ? BIT(0) : BIT(1);

	if (which != '(' && which != ')')
		return;
	if (set == '0')
		screen->line_sets |= bit;
	else
		screen->line_sets &= ~bit;
}

void parlcd_ansi_escape(struct parlcd_screen *screen, u8 letter)
{
	switch (letter) {
	case '7':
		screen->saved_x = screen->x;
		screen->saved_y = screen->y;
		break;
	case '8':
		parlcd_screen_move(screen, screen->saved_x, screen->saved_y);
		break;
	case 'D':
		parlcd_screen_line_down(screen);
		break;
	case 'E':
		parlcd_screen_line_down(screen);
		parlcd_screen_return(screen);
		break;
	case 'M':
		parlcd_screen_line_up(screen);
		break;
	case 'c':
		screen->modes = screen->usual;
		parlcd_screen_forget_glyphs(screen);
		parlcd_screen_reset(screen);
		break;
	}
}

static void move_within(struct parlcd_screen *screen, int x, int y)
{
	parlcd_screen_move(screen, clamp(x, 0, (int)screen->columns - 1),
			   clamp(y, 0, (int)screen->rows - 1));
}

/* Move the cursor to column @x, and down by @rows (up if negative), within the scroll region. */
static void move_by(struct parlcd_screen *screen, int x, int rows)
{
	int y = screen->y + rows;

	if (screen->y >= screen->top)
		y = max(y, (int)screen->top);
	if (screen->y < screen->bottom)
		y = min(y, (int)screen->bottom - 1);
	move_within(screen, x, y);
}

/*
 * Move the cursor to column @x. The row is not clamped, because the cursor may be below the last
 * row while a scroll is postponed.
 */
static void move_to_column(struct parlcd_screen *screen, int x)
{
	parlcd_screen_move(screen, clamp(x, 0, (int)screen->columns - 1), screen->y);
}

static void erase_in_row(struct parlcd_screen *screen, unsigned int part)
{
	if (part == FROM_CURSOR)
		parlcd_screen_erase(screen, screen->x, screen->columns);
	else if (part == UP_TO_CURSOR)
		parlcd_screen_erase(screen, 0, screen->x + 1);
	else if (part == EVERYTHING)
		parlcd_screen_erase(screen, 0, screen->columns);
}

static void erase_in_screen(struct parlcd_screen *screen, unsigned int part)
{
	if (part == EVERYTHING) {
		parlcd_screen_clear(screen);
	} else if (part == FROM_CURSOR && !screen->x && !screen->y) {
		parlcd_screen_begin_clear(screen);
	} else if (part == FROM_CURSOR) {
		erase_in_row(screen, part);
		parlcd_screen_erase_rows(screen, screen->y + 1, screen->rows);
	} else if (part == UP_TO_CURSOR) {
		erase_in_row(screen, part);
		parlcd_screen_erase_rows(screen, 0, screen->y);
	}
}

static void set_rendition(struct parlcd_screen *screen, const struct parlcd_csi *csi)
{
	for (unsigned int i = 0; i <= csi->last; i++) {
		unsigned int code = csi->parameter[i];

		if (code == 0 || code == 7 || code == 27)
			screen->reverse = code == 7;
		/* Skip the colour's arguments, which are "5;index" or "2;red;green;blue". */
		if ((code == 38 || code == 48 || code == 58) && i < csi->last)
			i += csi->parameter[i + 1] == 5 ? 2 : 4;
	}
}

static void set_private_modes(struct parlcd_screen *screen, const struct parlcd_csi *csi, bool on)
{
	for (unsigned int i = 0; i <= csi->last; i++) {
		if (csi->parameter[i] == SHOW_CURSOR) {
			screen->cursor = on;
			screen->blink &= on;
		}
	}
}

void parlcd_ansi_csi(struct parlcd_screen *screen, const struct parlcd_csi *csi, u8 letter)
{
	int n = csi->parameter[0] ?: 1, x = screen->x;

	if (csi->marker == '?' && (letter == 'h' || letter == 'l'))
		set_private_modes(screen, csi, letter == 'h');
	if (csi->marker)
		return;

	switch (letter) {
	case 'A':
		move_by(screen, x, -n);
		break;
	case 'B':
		move_by(screen, x, n);
		break;
	case 'C':
		move_to_column(screen, x + n);
		break;
	case 'D':
		move_to_column(screen, x - n);
		break;
	case 'E':
		move_by(screen, 0, n);
		break;
	case 'F':
		move_by(screen, 0, -n);
		break;
	case 'G':
	case '`':
		move_to_column(screen, n - 1);
		break;
	case 'd':
		move_within(screen, x, n - 1);
		break;
	case 'H':
	case 'f':
		move_within(screen, csi->parameter[1] - 1, n - 1);
		break;
	case 'J':
		erase_in_screen(screen, csi->parameter[0]);
		break;
	case 'K':
		erase_in_row(screen, csi->parameter[0]);
		break;
	case 'X':
		parlcd_screen_erase(screen, x, x + n);
		break;
	case 'I':
		move_to_column(screen, (x / TAB_STOP + n) * TAB_STOP);
		break;
	case '@':
	case 'P':
		parlcd_screen_delete_cells(screen, letter == 'P' ? n : -n);
		break;
	case 'L':
	case 'M':
		parlcd_screen_delete_rows(screen, letter == 'M' ? n : -n);
		break;
	case 'S':
	case 'T':
		parlcd_screen_scroll(screen, screen->top, letter == 'S' ? n : -n);
		break;
	case 'b':
		parlcd_screen_repeat(screen, n);
		break;
	case 'r':
		parlcd_screen_set_region(screen, n - 1, csi->parameter[1] ?: screen->rows);
		break;
	case 'm':
		set_rendition(screen, csi);
		break;
	case 's':
		parlcd_ansi_escape(screen, '7');
		break;
	case 'u':
		parlcd_ansi_escape(screen, '8');
		break;
	}
}
