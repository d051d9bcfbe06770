// SPDX-License-Identifier: GPL-2.0
/*
 * When a key is pressed, restart the backlight's inactivity timeout, which turns the backlight on
 * again. The keys are the panel's own keypad and the input devices listed in gifar,inputs.
 * Listening for keys keeps those devices open, so the driver listens only while the timeout is
 * enabled.
 */
#include <linux/of.h>
#include <linux/slab.h>

#include "light-state.h"

static struct parlcd_light *light_of(struct input_handler *handler)
{
	return container_of(handler, struct parlcd_light, timeout.keys);
}

static bool keys_match(struct input_handler *handler, struct input_dev *input)
{
	struct device *dev = light_of(handler)->bus->dev, *owner = input->dev.parent;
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

static void keys_event(struct input_handle *handle, unsigned int type, unsigned int code,
		       int value)
{
	if (value && (type == EV_KEY || type == EV_REL))
		parlcd_timeout_wake(light_of(handle->handler));
}

static int keys_connect(struct input_handler *handler, struct input_dev *input,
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

static void keys_disconnect(struct input_handle *handle)
{
	input_close_device(handle);
	input_unregister_handle(handle);
	kfree(handle);
}

int parlcd_listen_to_keys(struct parlcd_light *light, bool listens)
{
	static const struct input_device_id every_device[] = {
		{ .flags = INPUT_DEVICE_ID_MATCH_EVBIT, .evbit = { BIT_MASK(EV_SYN) } },
		{ }
	};
	int err = 0;

	if (!IS_ENABLED(CONFIG_INPUT) || listens == light->timeout.is_listening)
		return 0;
	if (listens) {
		light->timeout.keys = (struct input_handler) {
			.name = KBUILD_MODNAME,
			.id_table = every_device,
			.match = keys_match,
			.event = keys_event,
			.connect = keys_connect,
			.disconnect = keys_disconnect,
		};
		err = input_register_handler(&light->timeout.keys);
	} else {
		input_unregister_handler(&light->timeout.keys);
	}
	if (!err)
		light->timeout.is_listening = listens;
	return err;
}
