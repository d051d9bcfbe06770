// SPDX-License-Identifier: GPL-2.0
/* Terminal mode, against libvterm. */
#include <vterm.h>

#include "harness.h"
#include "screens.h"

#define CSI	"\033["

static struct parlcd_screen screen;

/*
 * One of the sequences on which the two are meant to agree; text.md lists the others. Terminals
 * differ among themselves on a cursor that waits to wrap, on moves across a scroll region's edge,
 * and on inserting and deleting cells outside the region.
 */
static const char *random_sequence(void)
{
	bool region = screen.bottom - screen.top < screen.rows;
	unsigned int kind = below(20), count = below(4) ? below(4) : below(99);

	if (kind < 6)
		return format("%c", 'j' + below(10));
	if (kind < 8 || screen.x == screen.columns)
		return format(CSI "%u;%uH", below(screen.rows + 2), below(screen.columns + 2));
	if (kind < 10 && screen.y >= screen.top && screen.y < screen.bottom)
		return format(CSI "%u%c", count, "@P"[below(2)]);
	if (kind < 14)
		return format(CSI "%u%c", count, "LMSTXCDGdABEF"[below(region ? 9 : 13)]);
	if (kind == 14)
		return format(CSI "%u%c", below(2), below(4) ? 'K' : 'J');
	if (kind == 15 && screen.x + 3 < screen.columns)
		return format("r" CSI "%ub", 1 + below(screen.columns - screen.x - 3));
	if (kind == 16) {
		unsigned int top = 1 + below(screen.rows - 1);

		return below(2) ? CSI "r" : format(CSI "%u;%ur", top, top + 1 + below(screen.rows - top));
	}
	return kind == 17 ? format("\033(%c", "0B"[below(2)]) : format("\033%c", "DEM"[below(3)]);
}

TEST_EACH("16x2 20x4 40x4", "random escape sequences give the same screen as in libvterm")
{
	struct parlcd_glass glass = {};

	check_eq(sscanf(word, "%ux%u", &glass.columns, &glass.rows), 2);
	for (unsigned int round = 0; round < effort(300); round++) {
		VTerm *peer = vterm_new(glass.rows, glass.columns);

		vterm_set_utf8(peer, 1);
		vterm_screen_reset(vterm_obtain_screen(peer), 1);
		parlcd_screen_init(&screen, &(struct parlcd_view){ &glass });
		write_text(&screen, CSI "LT");
		for (unsigned int step = 0; step < 200; step++) {
			const char *sequence = random_sequence();

			doing("round %u, step %u: %s", round, step, sequence + (*sequence < ' '));
			write_text(&screen, sequence);
			vterm_input_write(peer, sequence, strlen(sequence));
			for (int i = 0; i < glass.columns * glass.rows; i++) {
				VTermPos place = { i / glass.columns, i % glass.columns };
				VTermScreenCell cell;

				vterm_screen_get_cell(vterm_obtain_screen(peer), place, &cell);
				check_eq(screen.cells[i], cell.chars[0] ?: ' ');
			}
		}
		vterm_free(peer);
	}
}
