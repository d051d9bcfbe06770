// SPDX-License-Identifier: GPL-2.0
/*
 * Register the text device nodes. Every panel has a /dev/lcdN. One panel is also available as
 * /dev/lcd, with the same minor number as in mainline's charlcd driver.
 */
#include <linux/device.h>
#include <linux/idr.h>

#include "text-state.h"

static DEFINE_IDA(indices);

static int add_node(struct parlcd_text *text, struct parlcd_node *node, const char *name, int minor)
{
	node->text = text;
	node->misc = (struct miscdevice) {
		.name = name,
		.minor = minor,
		.fops = &parlcd_text_fops,
		.parent = text->panel->dev,
		.groups = text->groups,
	};
	return misc_register(&node->misc);
}

/*
 * Register /dev/lcd as a second device node for the panel. This fails if mainline's charlcd driver
 * already has that name, but the panel still works as /dev/lcdN.
 */
int parlcd_text_add_alias(struct parlcd_text *text)
{
	int err = add_node(text, &text->alias, "lcd", LCD_MINOR);

	if (err)
		dev_warn(text->panel->dev, "failed to register /dev/lcd (%pe); use /dev/%s instead\n",
			 ERR_PTR(err), text->name);
	return err;
}

void parlcd_text_remove_alias(struct parlcd_text *text)
{
	misc_deregister(&text->alias.misc);
}

void parlcd_text_unregister(struct parlcd_text *text)
{
	misc_deregister(&text->own.misc);
	ida_free(&indices, text->index);

	mutex_lock(&text->lock);
	WRITE_ONCE(text->gone, true);
	mutex_unlock(&text->lock);
}

struct parlcd_panel *parlcd_text_panel(struct device *node)
{
	return parlcd_of_misc(dev_get_drvdata(node))->panel;
}

int parlcd_text_register(struct parlcd_text *text, const struct attribute_group **groups)
{
	int err;

	text->groups = groups;
	text->index = ida_alloc(&indices, GFP_KERNEL);
	if (text->index < 0)
		return text->index;
	snprintf(text->name, sizeof(text->name), "lcd%d", text->index);
	err = add_node(text, &text->own, text->name, MISC_DYNAMIC_MINOR);
	if (err) {
		ida_free(&indices, text->index);
		return dev_err_probe(text->panel->dev, err, "failed to register /dev/%s\n",
				     text->name);
	}
	return 0;
}
