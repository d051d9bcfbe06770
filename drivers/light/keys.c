// SPDX-License-Identifier: GPL-2.0
/*
 * Setting the backlight's timeout, and the keys that bring the light back: the panel's own keypad,
 * and the devices of gifar,inputs. To listen opens them, so that is done only with a timeout.
 */
#include <linux/input.h>
#include <linux/of.h>
#include <linux/slab.h>

#include "../property.h"
#include "../device/device.h"

/**
 * struct parlcd_waker - what listens to a panel's input devices
 * @lcd: the panel
 * @handler: for the input core
 * @is_listening: that is registered
 */
struct parlcd_waker {
	struct parlcd *lcd;
	struct input_handler handler;
	bool is_listening;
};

static struct parlcd *lcd_of_handler(struct input_handler *handler)
{
	return container_of(handler, struct parlcd_waker, handler)->lcd;
}

static bool waker_match(struct input_handler *handler, struct input_dev *input)
{
	struct device *dev = lcd_of_handler(handler)->panel.dev, *owner = input->dev.parent;
	struct device_node *node;
	bool found = owner == dev;

	for (int i = 0; !found && owner; i++) {
		node = of_parse_phandle(dev->of_node, "gifar,inputs", i);
		if (!node)
			break;
		found = node == owner->of_node;
		of_node_put(node);
	}
	return found;
}

static void waker_event(struct input_handle *handle, unsigned int type, unsigned int code,
			int value)
{
	if (value && (type == EV_KEY || type == EV_REL))
		parlcd_timeout_wake(lcd_of_handler(handle->handler)->worker);
}

static int waker_connect(struct input_handler *handler, struct input_dev *input,
			 const struct input_device_id *id)
{
	struct input_handle *handle = kzalloc(sizeof(*handle), GFP_KERNEL);
	int err;

	if (!handle)
		return -ENOMEM;
	handle->dev = input;
	handle->handler = handler;
	handle->name = handler->name;
	err = input_register_handle(handle);
	if (err)
		goto out_free;
	err = input_open_device(handle);
	if (err)
		goto out_unregister;
	return 0;

out_unregister:
	input_unregister_handle(handle);
out_free:
	kfree(handle);
	return err;
}

static void waker_disconnect(struct input_handle *handle)
{
	input_close_device(handle);
	input_unregister_handle(handle);
	kfree(handle);
}

static int listen_to_keys(struct parlcd_waker *waker, bool listens)
{
	static const struct input_device_id every_device[] = {
		{ .flags = INPUT_DEVICE_ID_MATCH_EVBIT, .evbit = { BIT_MASK(EV_SYN) } },
		{ }
	};
	int err = 0;

	if (!IS_ENABLED(CONFIG_INPUT) || listens == waker->is_listening)
		return 0;
	if (listens) {
		waker->handler = (struct input_handler) {
			.name = KBUILD_MODNAME,
			.id_table = every_device,
			.match = waker_match,
			.event = waker_event,
			.connect = waker_connect,
			.disconnect = waker_disconnect,
		};
		err = input_register_handler(&waker->handler);
	} else {
		input_unregister_handler(&waker->handler);
	}
	if (!err)
		waker->is_listening = listens;
	return err;
}

int parlcd_set_light_timeout(struct parlcd *lcd, u32 ms)
{
	static DEFINE_MUTEX(lock);
	int err;

	mutex_lock(&lock);
	err = listen_to_keys(lcd->waker, ms);
	if (!err)
		parlcd_timeout_set_ms(lcd->worker, ms);
	mutex_unlock(&lock);
	return err;
}

static void stop_listening(void *waker)
{
	listen_to_keys(waker, false);
}

int parlcd_waker_add(struct parlcd *lcd)
{
	struct device *dev = lcd->panel.dev;
	u32 ms = 0;
	int err;

	err = parlcd_read_number(dev, "gifar,backlight-timeout-ms", 0, PARLCD_MAX_TIMEOUT_MS, &ms);
	if (err)
		return err;
	lcd->waker = devm_kzalloc(dev, sizeof(*lcd->waker), GFP_KERNEL);
	if (!lcd->waker)
		return -ENOMEM;
	lcd->waker->lcd = lcd;
	err = devm_add_action(dev, stop_listening, lcd->waker);
	if (err)
		return err;
	if (!ms || !parlcd_light_exists(lcd->worker))
		return 0;
	return parlcd_set_light_timeout(lcd, ms);
}
