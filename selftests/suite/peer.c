// SPDX-License-Identifier: GPL-2.0
/* Mainline's hd44780 driver as a witness. */
#include "rig.h"

TEST_EACH("mainline+4bit mainline+8bit",
	  "the simulator shows the text written to the mainline hd44780 driver")
{
	struct rig *peer = peer_up(word);

	dprintf(peer->lcd, "\fHello,\nworld\033[Lx15y0;!");
	check_str(shown(peer), "Hello,         !|world|");
}

/* A command on which the two are meant to agree; the manual has a table of the rest. */
static size_t random_command(char *out, unsigned int *x)
{
	unsigned int kind = below(20), byte = below(256);

	if (kind < 10) {
		if (strchr("\b\n\f\r\033", byte) && byte)
			byte = '.';
		*x += *x < 16;
		*out = byte;
		return 1;
	}
	if (kind < 13) {
		static const char *const homes[] = { "\n", "\n", "\f", "\rx\r" L "x0;", CSI "H", CSI "2J" };

		*x = 0;
		return sprintf(out, "%s", homes[below(ARRAY_SIZE(homes))]);
	}
	if (kind < 15) {
		*x = below(16);
		return sprintf(out, L "x%0*uy%u;", below(4), *x, below(2));
	}
	if (kind == 15 && *x < 16)
		return sprintf(out, L "G%u%08x%08x;", below(8), random32(), random32());
	if (kind == 16 && *x > 0 && *x < 16) {
		--*x;
		return sprintf(out, below(2) ? "\b" : L "l");
	}
	if (kind == 17 && *x < 15) {
		++*x;
		return sprintf(out, L "r");
	}
	return sprintf(out, L "%c", "DDDdCcBbLRFf+-k"[below(*x < 16 ? 15 : 14)]);
}

TEST_EACH("4:utf-8 8:utf-8 4:raw 8:raw",
	  "random input gives the same screen as with the mainline hd44780 driver")
{
	struct rig *peer = peer_up(format("mainline+%cbit", *word));
	struct rig *ours = rig_up("rw1063_16x2+4bit");
	bool raw = strstr(word, "raw");
	unsigned int x = 0;

	random_seed(random32() + *word);
	print(ours, raw ? L "u" : "");
	for (unsigned int round = 0; round < effort(25); round++) {
		char stream[1024];
		size_t length = 0;
		struct glass wanted;

		if (!round) {
			length = sprintf(stream, L "I" L "+\f");
			for (int slot = 0; slot < 8; slot++)
				length += sprintf(stream + length, L "G%d0000000000000000;", slot);
		}
		for (unsigned int count = 1 + below(25); count; count--) {
			char *command = stream + length;

			length += random_command(command, &x);
			/* Leave out what UTF-8 mode maps. */
			if (!raw && (*command == '\\' || *command == '~' ||
				     ((uint8_t)*command >= 0x80 && (uint8_t)*command < 0xc0)))
				*command = '\337';
		}
		doing("round %u", round);
		check_eq(write(peer->lcd, stream, length), length);
		print_bytes(ours, stream, length);
		look(peer, &wanted);
		check_str(shown(ours), shown(peer));
		check_glass(ours, &wanted);
		check_eq(state(ours, "LIGHT"), state(peer, "LIGHT"));
		check_eq(state(ours, "tall_font"), state(peer, "tall_font"));
	}
}
