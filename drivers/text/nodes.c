// SPDX-License-Identifier: GPL-2.0
/* Every panel is a /dev/lcdN. One of them is also /dev/lcd, at mainline's minor. */
#include <linux/device.h>
#include <linux/idr.h>

#include "../parlcd.h"

static DEFINE_IDA(indices);
/* Guards the two below. Not to be taken in open(), which holds the misc core's lock. */
static DEFINE_MUTEX(panels_lock);
static LIST_HEAD(panels);
static struct parlcd *aliased;

static int add_node(struct parlcd *lcd, struct parlcd_node *node, const char *name, int minor)
{
	node->lcd = lcd;
	node->misc = (struct miscdevice) {
		.name = name,
		.minor = minor,
		.fops = &parlcd_text_fops,
		.parent = lcd->dev,
		.groups = parlcd_groups,
	};
	return misc_register(&node->misc);
}

/* The oldest character module, or else the oldest of any kind. */
static struct parlcd *first_choice(void)
{
	struct parlcd *lcd;

	list_for_each_entry(lcd, &panels, text.link)
		if (!parlcd_is_graphic(lcd))
			return lcd;
	return list_first_entry_or_null(&panels, struct parlcd, text.link);
}

static void move_alias(void)
{
	struct parlcd *lcd = first_choice();
	int err;

	if (lcd == aliased)
		return;
	if (aliased)
		misc_deregister(&aliased->text.alias.misc);
	aliased = NULL;
	if (!lcd)
		return;

	/* Mainline's charlcd may have the name. The panel is of use without it. */
	err = add_node(lcd, &lcd->text.alias, "lcd", LCD_MINOR);
	if (err)
		dev_warn(lcd->dev, "cannot have /dev/lcd (%pe); use /dev/%s\n", ERR_PTR(err),
			 lcd->text.name);
	else
		aliased = lcd;
}

static void parlcd_text_unregister(void *data)
{
	struct parlcd *lcd = data;

	mutex_lock(&panels_lock);
	list_del(&lcd->text.link);
	move_alias();
	mutex_unlock(&panels_lock);
	misc_deregister(&lcd->text.own.misc);
	ida_free(&indices, lcd->text.index);

	mutex_lock(&lcd->lock);
	WRITE_ONCE(lcd->text.gone, true);
	mutex_unlock(&lcd->lock);
}

int parlcd_text_register(struct parlcd *lcd)
{
	struct parlcd_text *text = &lcd->text;
	int err;

	text->index = ida_alloc(&indices, GFP_KERNEL);
	if (text->index < 0)
		return text->index;
	snprintf(text->name, sizeof(text->name), "lcd%d", text->index);
	err = add_node(lcd, &text->own, text->name, MISC_DYNAMIC_MINOR);
	if (err) {
		ida_free(&indices, text->index);
		return dev_err_probe(lcd->dev, err, "cannot register /dev/%s\n", text->name);
	}

	mutex_lock(&panels_lock);
	list_add_tail(&text->link, &panels);
	move_alias();
	mutex_unlock(&panels_lock);
	return devm_add_action_or_reset(lcd->dev, parlcd_text_unregister, lcd);
}
