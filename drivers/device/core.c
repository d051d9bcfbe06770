// SPDX-License-Identifier: GPL-2.0
/* Probe and release a panel, and provide the callbacks that connect its parts. */
#include <linux/slab.h>
#include <linux/wait_bit.h>

#include "device.h"

static atomic_t panels;

static void free_panel(struct kref *ref)
{
	struct parlcd *lcd = container_of(ref, struct parlcd, ref);

	if (!IS_ERR_OR_NULL(lcd->worker))
		parlcd_worker_free(lcd->worker);
	if (!IS_ERR_OR_NULL(lcd->fb))
		parlcd_fb_free(lcd->fb);
	if (lcd->text)
		parlcd_text_free(lcd->text);
	kfree(lcd);
	if (atomic_dec_and_test(&panels))
		wake_up_var(&panels);
}

/*
 * Wait until every panel has been freed, before the module is unloaded. The module's reference
 * count does not guarantee that: on the last close of a framebuffer, the kernel drops its reference
 * to the module before it calls the code that frees the panel.
 */
void parlcd_await_release(void)
{
	wait_var_event(&panels, !atomic_read(&panels));
}

static void parlcd_panel_get(struct parlcd_panel *panel)
{
	kref_get(&to_parlcd(panel)->ref);
}

static void parlcd_panel_put(struct parlcd_panel *panel)
{
	kref_put(&to_parlcd(panel)->ref, free_panel);
}

static void parlcd_panel_changed(struct parlcd_panel *panel)
{
	parlcd_worker_changed(to_parlcd(panel)->worker);
}

static int parlcd_panel_sync(struct parlcd_panel *panel)
{
	return parlcd_worker_sync(to_parlcd(panel)->worker);
}

static void parlcd_panel_rotated(struct parlcd_panel *panel, unsigned int turns)
{
	parlcd_text_turn(to_parlcd(panel)->text, turns);
}

static void compose_picture(struct parlcd *lcd, struct parlcd_scene *scene)
{
	scene->blanked = READ_ONCE(lcd->asleep);
	if (lcd->fb)
		parlcd_fb_render(lcd->fb, scene);
}

static void parlcd_panel_flush_picture(struct parlcd_panel *panel)
{
	struct parlcd *lcd = to_parlcd(panel);

	if (lcd->fb)
		parlcd_fb_flush(lcd->fb);
}

static bool parlcd_panel_find_drawings(struct parlcd_panel *panel, unsigned int first,
				       unsigned int end, u8 *pixels)
{
	return parlcd_text_find_drawings(to_parlcd(panel)->text, first, end, pixels);
}

static void parlcd_panel_erase_drawings(struct parlcd_panel *panel, unsigned int first,
					unsigned int end)
{
	parlcd_text_erase_drawings(to_parlcd(panel)->text, first, end);
}

static void parlcd_panel_render_picture(struct parlcd_panel *panel, struct parlcd_scene *scene)
{
	struct parlcd *lcd = to_parlcd(panel);

	if (lcd->fb)
		parlcd_fb_catch_up(lcd->fb);
	compose_picture(lcd, scene);
}

static const struct parlcd_panel_ops panel_ops = {
	.changed = parlcd_panel_changed,
	.sync = parlcd_panel_sync,
	.get = parlcd_panel_get,
	.put = parlcd_panel_put,
	.rotated = parlcd_panel_rotated,
	.render_picture = parlcd_panel_render_picture,
	.flush_picture = parlcd_panel_flush_picture,
	.find_drawings = parlcd_panel_find_drawings,
	.erase_drawings = parlcd_panel_erase_drawings,
};

static unsigned long compose_scene(void *context, struct parlcd_scene *scene)
{
	struct parlcd *lcd = context;

	compose_picture(lcd, scene);
	return parlcd_text_render(lcd->text, scene);
}

static void put_panel_action(void *panel)
{
	parlcd_panel_put(panel);
}

static void wake_worker(void *panel)
{
	parlcd_panel_changed(panel);
}

static int create_front_ends(struct parlcd *lcd, const struct parlcd_view *view)
{
	lcd->text = parlcd_text_create(&lcd->panel, view);
	if (!lcd->text)
		return -ENOMEM;
	if (lcd->glass.width)
		lcd->fb = parlcd_fb_create(&lcd->panel, view);
	return PTR_ERR_OR_ZERO(lcd->fb);
}

static int create_worker(struct parlcd *lcd, parlcd_bus_get_t *get_bus)
{
	const struct parlcd_controller_type *type = lcd->model->type;

	lcd->bus = get_bus(lcd->panel.dev, &type->spec, lcd->glass.chips);
	if (IS_ERR(lcd->bus))
		return PTR_ERR(lcd->bus);
	lcd->controller = parlcd_controller_create(type, &lcd->glass, lcd->bus);
	if (IS_ERR(lcd->controller))
		return PTR_ERR(lcd->controller);
	lcd->panel.light = parlcd_light_create(lcd->bus, wake_worker, &lcd->panel);
	if (!lcd->panel.light)
		return -ENOMEM;
	lcd->worker = parlcd_worker_create(&(struct parlcd_job){
		.glass = &lcd->glass,
		.bus = lcd->bus,
		.controller = lcd->controller,
		.light = lcd->panel.light,
		.compose = compose_scene,
		.context = lcd,
	});
	return PTR_ERR_OR_ZERO(lcd->worker);
}

/*
 * Register the user-space interfaces. The text device nodes come last, because everything else must
 * already exist when udev sees them.
 */
static int register_interfaces(struct parlcd *lcd)
{
	int err;

	err = parlcd_debugfs_add(lcd);
	if (err)
		return err;
	err = parlcd_sysfs_add_label(lcd);
	if (err)
		return err;
	if (lcd->fb) {
		err = parlcd_fb_register(lcd->fb);
		if (err)
			return err;
	}
	return parlcd_add_text_nodes(lcd);
}

/* Set up a panel. Every step is undone by devres, so the drivers need no remove callback. */
static int probe_panel(struct device *dev, parlcd_bus_get_t *get_bus)
{
	struct parlcd *lcd = kzalloc(sizeof(*lcd), GFP_KERNEL);
	struct parlcd_view view;
	int err;

	if (!lcd)
		return -ENOMEM;
	atomic_inc(&panels);
	kref_init(&lcd->ref);
	lcd->panel.dev = dev;
	lcd->panel.ops = &panel_ops;
	dev_set_drvdata(dev, lcd);
	err = devm_add_action_or_reset(dev, put_panel_action, &lcd->panel);
	if (err)
		return err;

	err = parlcd_read_model(lcd, &view);
	if (err)
		return err;
	err = create_front_ends(lcd, &view);
	if (err)
		return err;
	err = create_worker(lcd, get_bus);
	if (err)
		return err;
	err = parlcd_light_register(lcd->panel.light);
	if (err)
		return err;
	err = parlcd_power_up(lcd);
	if (err)
		return err;
	if (IS_ENABLED(CONFIG_INPUT)) {
		err = parlcd_keypad_add(lcd);
		if (err)
			return err;
	}
	return register_interfaces(lcd);
}

int parlcd_probe(struct device *dev, parlcd_bus_get_t *get_bus)
{
	int err = probe_panel(dev, get_bus);

	if (err && err != -EPROBE_DEFER)
		parlcd_primary_give_up(dev);
	return err;
}
