// SPDX-License-Identifier: GPL-2.0
/*
 * An input device for the keys of a board whose expander has no interrupt line. The keys are
 * polled, but only while the input device is open. The gpio-keys-polled driver could do the same
 * job, but the Raspberry Pi OS kernel is built without it.
 */
#include <linux/gpio/consumer.h>
#include <linux/input.h>
#include <linux/property.h>

#include "device.h"

#define MAX_KEYS	16
/* Polling interval: longer than contact bounce, but even a quick press lasts for two polls */
#define POLL_MS		20
/*
 * Polling interval after a read has timed out. Each timeout blocks the expander's bus, so frequent
 * polls would leave no time for display updates.
 */
#define HUNG_POLL_MS	3000

/**
 * struct parlcd_keypad - a panel's keys
 * @lcd: the panel
 * @gpios: the GPIO lines of the keys
 * @codes: the key code that each key reports
 * @down: mask of the keys that were pressed at the last poll
 * @pull_ups: the pull-ups of the keys' expander, or NULL
 */
struct parlcd_keypad {
	struct parlcd *lcd;
	struct gpio_descs *gpios;
	u32 codes[MAX_KEYS];
	unsigned long down;
	struct parlcd_pull_ups *pull_ups;
};

/*
 * Return whether the keys' pull-ups are on, and restore them if they are not. Without its pull-up,
 * a pin floats and can read as a key press.
 */
static bool are_pulled_up(struct parlcd_keypad *keypad)
{
	int restored;

	if (!IS_ENABLED(CONFIG_I2C) || !keypad->pull_ups)
		return true;
	restored = parlcd_pull_ups_restore(keypad->pull_ups);
	/*
	 * If the pull-ups were off, the expander has lost power, and so has the panel. Request a
	 * display update, which will detect the loss and initialise the panel again.
	 */
	if (restored > 0)
		parlcd_worker_changed(keypad->lcd->worker);
	return !restored;
}

static void parlcd_poll_keys(struct input_dev *input)
{
	struct parlcd_keypad *keypad = input_get_drvdata(input);
	unsigned int count = keypad->gpios->ndescs;
	unsigned long down = 0;
	int err;

	err = gpiod_get_array_value_cansleep(count, keypad->gpios->desc, NULL, &down);
	input_set_poll_interval(input, err == -ETIMEDOUT ? HUNG_POLL_MS : POLL_MS);
	if (err || down == keypad->down)
		return;
	if (!are_pulled_up(keypad))
		return;
	keypad->down = down;

	/*
	 * Some GPIO drivers return 0 for every pin of an expander that does not answer. That looks
	 * as if all the keys were pressed, so report none instead.
	 */
	if (count > 2 && down == GENMASK(count - 1, 0))
		down = 0;
	for (unsigned int i = 0; i < count; i++)
		input_report_key(input, keypad->codes[i], down & BIT(i));
	input_sync(input);
}

static int read_codes(struct device *dev, struct parlcd_keypad *keypad, struct input_dev *input)
{
	unsigned int count = keypad->gpios->ndescs;

	if (count > MAX_KEYS || device_property_count_u32(dev, "linux,keycodes") != count ||
	    device_property_read_u32_array(dev, "linux,keycodes", keypad->codes, count))
		return dev_err_probe(dev, -EINVAL,
				     "linux,keycodes must have one code for each entry of keypad-gpios, and at most %d codes\n",
				     MAX_KEYS);
	for (unsigned int i = 0; i < count; i++) {
		if (!keypad->codes[i] || keypad->codes[i] > KEY_MAX)
			return dev_err_probe(dev, -EINVAL,
					     "linux,keycodes has the invalid code %u\n",
					     keypad->codes[i]);
		input_set_capability(input, EV_KEY, keypad->codes[i]);
	}
	return 0;
}

int parlcd_keypad_add(struct parlcd *lcd)
{
	struct device *dev = lcd->panel.dev;
	struct parlcd_keypad *keypad;
	struct gpio_descs *gpios;
	struct input_dev *input;
	int err;

	gpios = devm_gpiod_get_array_optional(dev, "keypad", GPIOD_IN);
	if (IS_ERR(gpios))
		return dev_err_probe(dev, PTR_ERR(gpios), "failed to get keypad-gpios\n");
	if (!gpios)
		return 0;
	keypad = devm_kzalloc(dev, sizeof(*keypad), GFP_KERNEL);
	input = devm_input_allocate_device(dev);
	if (!keypad || !input)
		return -ENOMEM;
	keypad->lcd = lcd;
	keypad->gpios = gpios;
	err = read_codes(dev, keypad, input);
	if (err)
		return err;
	if (IS_ENABLED(CONFIG_I2C))
		keypad->pull_ups = parlcd_pull_ups_get(dev);
	if (IS_ERR(keypad->pull_ups))
		return PTR_ERR(keypad->pull_ups);

	input->name = "parlcd keys";
	input->id.bustype = BUS_HOST;
	input_set_drvdata(input, keypad);
	err = input_setup_polling(input, parlcd_poll_keys);
	if (err)
		return err;
	input_set_poll_interval(input, POLL_MS);
	return input_register_device(input);
}
