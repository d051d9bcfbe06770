// SPDX-License-Identifier: GPL-2.0
/*
 * The pins and addresses that the other lines of config.txt take. Overlays and most parameters are
 * read from the card. This file adds the settings that the firmware acts on by itself.
 */
#include "boot.h"

/* Whether it gives a display to the kernel's own hd44780 driver. */
bool is_stock_panel(const struct request *request)
{
	return find_choice(request->name, "hd44780-lcd|hd44780-i2c-lcd") >= 0;
}

/* The firmware sets these pins up itself, as in gpio=5,18-21=op,dh. */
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

/* The firmware makes analogue audio with the PWM, and no node of the tree shows that. */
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
 * List what is taken by the lines that are read together with @ours, except our own overlays. The
 * claims of one line are next to each other.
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
