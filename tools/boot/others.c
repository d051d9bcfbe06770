// SPDX-License-Identifier: GPL-2.0
/*
 * Find the pins and addresses that the rest of config.txt uses, and record each use as a "claim".
 * For overlays and most parameters, this information comes from the device-tree files on the boot
 * partition. This file also handles the settings that the firmware applies directly, such as gpio=
 * and enable_uart.
 */
#include "boot.h"

/* Return true if a dtoverlay line loads one of the Pi's overlays for the in-tree hd44780 driver. */
bool is_stock_panel(const struct request *request)
{
	return find_choice(request->name, "hd44780-lcd|hd44780-i2c-lcd") >= 0;
}

/* Claim the pins that the firmware configures for a line such as gpio=5,18-21=op,dh. */
static void claim_gpio_line(struct claims *claims, const struct line *line)
{
	const struct origin origin = { line, format("gpio=%s", line->value) };
	char *rest = strndup(line->value, strcspn(line->value, "=")), *range;

	while ((range = strsep(&rest, ","))) {
		int first, last, count = sscanf(range, "%d-%d", &first, &last);

		if (count == 1)
			last = first;
		for (int gpio = first;
		     count > 0 && gpio >= 0 && gpio <= last && gpio <= last_gpio(); gpio++)
			add_other_gpio(claims, gpio, NULL, &origin);
	}
}

/*
 * Claim the PWM if analogue audio is on. The firmware uses the PWM to generate the audio, but the
 * device tree does not show this.
 */
static void claim_audio(struct claims *claims, const struct base *base, const struct config *config,
			const struct line *ours)
{
	const struct setting *audio = NULL;

	for (const struct request *request = config->requests; request; request = request->next)
		for (const struct setting *it = request->settings; it; it = it->next)
			if (!strcmp(it->name, "audio") && it->line != request->line &&
			    !has_parameter(request, it->name) && is_read_on(base, it->line, ours))
				audio = it;
	if (audio && flag_value(audio->value) == 1 && has_analogue_audio())
		add_other_claim(claims,
				(struct claim){ THE_PWM, -1, NULL, "analogue audio", audio->line });
}

static void claim_settings(struct claims *claims, const struct base *base,
			   const struct config *config, const struct line *ours)
{
	struct origin uart = { NULL, "enable_uart" };

	for (const struct line *line = config->lines; line; line = line->next) {
		if (!strcmp(line->name, uart.user) && is_read_on(base, line, ours))
			uart.line = line;
		if (!strcmp(line->name, "gpio") && is_read_on(base, line, ours))
			claim_gpio_line(claims, line);
	}
	if (uart.line && atoi(uart.line->value)) {
		add_other_gpio(claims, UART_TX_GPIO, NULL, &uart);
		add_other_gpio(claims, UART_RX_GPIO, NULL, &uart);
	}
}

/*
 * Return the claims of all lines that are read on the same board as the panel's line, @ours. Lines
 * for parlcd's overlays are left out. Claims from the same line are adjacent in the list.
 */
struct claim *claims_of_others(const struct config *config, const struct line *ours)
{
	struct claims claims = { allocate(1, sizeof(struct claim)) };

	for (const struct base *base = load_bases(config, ours); base->root; base++) {
		apply_config(base, config, ours);
		claim_uses(&claims, base->root);
		claim_audio(&claims, base, config, ours);
		claim_settings(&claims, base, config, ours);
	}
	return claims.list;
}
