// SPDX-License-Identifier: GPL-2.0
/* The sysfs attributes in /sys/class/misc/lcdN. They are described in Documentation/ABI. */
#include <linux/device.h>
#include <linux/kstrtox.h>

#include "device.h"

static struct parlcd *to_lcd(struct device *node)
{
	return to_parlcd(parlcd_text_panel(node));
}

static const struct parlcd_status *to_status(struct device *node)
{
	return parlcd_worker_status(to_lcd(node)->worker);
}

static int parse_number(const char *buf, u32 least, u32 most, u32 *value)
{
	int err;

	err = kstrtou32(buf, 10, value);
	if (err)
		return err;
	if (*value < least || *value > most)
		return -ERANGE;
	return 0;
}

/* Finish a sysfs write that may change the display, by waiting until the panel has been updated. */
static ssize_t finish_store(struct parlcd *lcd, size_t count)
{
	int err;

	parlcd_worker_changed(lcd->worker);
	err = parlcd_worker_sync(lcd->worker);
	if (err)
		return err;
	return count;
}

static ssize_t store_flag(struct device *node, const char *buf, size_t count,
			  void (*set)(struct parlcd *lcd, bool on))
{
	struct parlcd *lcd = to_lcd(node);
	bool on;
	int err;

	err = kstrtobool(buf, &on);
	if (err)
		return err;
	set(lcd, on);
	return finish_store(lcd, count);
}

static ssize_t repair_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	struct parlcd_worker *worker = to_lcd(dev)->worker;
	int err;

	if (!sysfs_streq(buf, "1"))
		return -EINVAL;
	err = parlcd_repair_now(worker);
	if (err)
		return err;
	err = parlcd_worker_sync(worker);
	if (err)
		return err;
	if (READ_ONCE(to_status(dev)->health) == PARLCD_FAULTY)
		return -EIO;
	return count;
}
static DEVICE_ATTR_WO(repair);

static ssize_t health_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	static const char *const names[] = {
		[PARLCD_UNKNOWN] = "unknown",
		[PARLCD_SOUND] = "ok",
		[PARLCD_FAULTY] = "faulty",
		[PARLCD_ABSENT] = "absent",
	};

	return sysfs_emit(buf, "%s\n", names[READ_ONCE(to_status(dev)->health)]);
}
static DEVICE_ATTR_RO(health);

static ssize_t refresh_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_status(dev)->refresh_ms);
}

static ssize_t refresh_ms_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	u32 ms;
	int err;

	err = parse_number(buf, 0, PARLCD_MAX_REFRESH_MS, &ms);
	if (err)
		return err;
	parlcd_repair_set_period(to_lcd(dev)->worker, ms);
	return count;
}
static DEVICE_ATTR_RW(refresh_ms);

static ssize_t repairs_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_status(dev)->repairs);
}
static DEVICE_ATTR_RO(repairs);

static ssize_t repaired_bytes_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_status(dev)->mended);
}
static DEVICE_ATTR_RO(repaired_bytes);

static ssize_t exec_time_ns_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_lcd(dev)->bus->exec_ns);
}

static ssize_t exec_time_ns_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t count)
{
	u32 ns;
	int err;

	err = parse_number(buf, PARLCD_MIN_EXEC_NS, PARLCD_MAX_EXEC_NS, &ns);
	if (err)
		return err;
	WRITE_ONCE(to_lcd(dev)->bus->exec_ns, ns);
	return count;
}
static DEVICE_ATTR_RW(exec_time_ns);

static ssize_t label_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", to_lcd(dev)->label);
}
static DEVICE_ATTR_RO(label);

static ssize_t model_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", to_lcd(dev)->model->name);
}
static DEVICE_ATTR_RO(model);

static ssize_t columns_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", parlcd_text_status(to_lcd(dev)->text).columns);
}
static DEVICE_ATTR_RO(columns);

static ssize_t rows_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", parlcd_text_status(to_lcd(dev)->text).rows);
}
static DEVICE_ATTR_RO(rows);

static ssize_t display_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", parlcd_text_status(to_lcd(dev)->text).display);
}
static DEVICE_ATTR_RO(display);

static ssize_t covers_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return parlcd_text_list_covers(to_lcd(dev)->text, buf);
}
static DEVICE_ATTR_RO(covers);

static ssize_t terminal_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", parlcd_text_status(to_lcd(dev)->text).terminal);
}

static void set_terminal(struct parlcd *lcd, bool on)
{
	parlcd_text_set_terminal(lcd->text, on);
}

static ssize_t terminal_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	return store_flag(dev, buf, count, set_terminal);
}
static DEVICE_ATTR_RW(terminal);

static ssize_t raw_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", parlcd_text_status(to_lcd(dev)->text).raw);
}

static void set_raw(struct parlcd *lcd, bool on)
{
	parlcd_text_set_raw(lcd->text, on);
}

static ssize_t raw_store(struct device *dev, struct device_attribute *attr,
			 const char *buf, size_t count)
{
	return store_flag(dev, buf, count, set_raw);
}
static DEVICE_ATTR_RW(raw);

static ssize_t contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", parlcd_controller_contrast(to_lcd(dev)->controller));
}

static ssize_t contrast_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	struct parlcd *lcd = to_lcd(dev);
	u32 contrast;
	int err;

	err = parse_number(buf, 0, lcd->model->type->max_contrast, &contrast);
	if (err)
		return err;
	parlcd_controller_set_contrast(lcd->controller, contrast);
	return finish_store(lcd, count);
}
static DEVICE_ATTR_RW(contrast);

static ssize_t backlight_timeout_ms_show(struct device *dev, struct device_attribute *attr,
					 char *buf)
{
	return sysfs_emit(buf, "%u\n", parlcd_light_timeout_ms(to_lcd(dev)->panel.light));
}

static ssize_t backlight_timeout_ms_store(struct device *dev, struct device_attribute *attr,
					  const char *buf, size_t count)
{
	u32 ms;
	int err;

	err = parse_number(buf, 0, PARLCD_MAX_TIMEOUT_MS, &ms);
	if (err)
		return err;
	err = parlcd_light_set_timeout(to_lcd(dev)->panel.light, ms);
	if (err)
		return err;
	return finish_store(to_lcd(dev), count);
}
static DEVICE_ATTR_RW(backlight_timeout_ms);

static struct attribute *panel_attrs[] = {
	&dev_attr_repair.attr,
	&dev_attr_health.attr,
	&dev_attr_refresh_ms.attr,
	&dev_attr_repairs.attr,
	&dev_attr_repaired_bytes.attr,
	&dev_attr_exec_time_ns.attr,
	&dev_attr_label.attr,
	&dev_attr_model.attr,
	&dev_attr_columns.attr,
	&dev_attr_rows.attr,
	&dev_attr_display.attr,
	&dev_attr_covers.attr,
	&dev_attr_terminal.attr,
	&dev_attr_raw.attr,
	&dev_attr_contrast.attr,
	&dev_attr_backlight_timeout_ms.attr,
	NULL
};

static umode_t panel_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	const struct parlcd *lcd = to_lcd(kobj_to_dev(kobj));

	if (attr == &dev_attr_contrast.attr && !lcd->model->type->max_contrast)
		return 0;
	if (attr == &dev_attr_backlight_timeout_ms.attr && !parlcd_light_exists(lcd->panel.light))
		return 0;
	return attr->mode;
}

static const struct attribute_group panel_group = {
	.attrs = panel_attrs,
	.is_visible = panel_visible,
};

static ssize_t invert_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", parlcd_fb_settings(to_lcd(dev)->fb).invert);
}

static void set_invert(struct parlcd *lcd, bool on)
{
	parlcd_fb_set_invert(lcd->fb, on);
}

static ssize_t invert_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	return store_flag(dev, buf, count, set_invert);
}
static DEVICE_ATTR_RW(invert);

static ssize_t dither_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", parlcd_fb_settings(to_lcd(dev)->fb).dither);
}

static void set_dither(struct parlcd *lcd, bool on)
{
	parlcd_fb_set_dither(lcd->fb, on);
}

static ssize_t dither_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	return store_flag(dev, buf, count, set_dither);
}
static DEVICE_ATTR_RW(dither);

static ssize_t console_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", parlcd_fb_settings(to_lcd(dev)->fb).console);
}

static void set_console(struct parlcd *lcd, bool on)
{
	parlcd_fb_allow_console(lcd->fb, on);
}

static ssize_t console_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	return store_flag(dev, buf, count, set_console);
}
static DEVICE_ATTR_RW(console);

static ssize_t scroll_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", parlcd_controller_may_scroll(to_lcd(dev)->controller));
}

static void set_scroll(struct parlcd *lcd, bool on)
{
	parlcd_controller_allow_scroll(lcd->controller, on);
}

static ssize_t scroll_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	return store_flag(dev, buf, count, set_scroll);
}
static DEVICE_ATTR_RW(scroll);

static ssize_t frame_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", parlcd_fb_settings(to_lcd(dev)->fb).frame_ms);
}

static ssize_t frame_ms_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	u32 ms;
	int err;

	err = parse_number(buf, 1, PARLCD_MAX_FRAME_MS, &ms);
	if (err)
		return err;
	parlcd_fb_set_frame_ms(to_lcd(dev)->fb, ms);
	return count;
}
static DEVICE_ATTR_RW(frame_ms);

static struct attribute *picture_attrs[] = {
	&dev_attr_invert.attr,
	&dev_attr_dither.attr,
	&dev_attr_console.attr,
	&dev_attr_scroll.attr,
	&dev_attr_frame_ms.attr,
	NULL
};

static umode_t picture_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	return to_lcd(kobj_to_dev(kobj))->fb ? attr->mode : 0;
}

static const struct attribute_group picture_group = {
	.attrs = picture_attrs,
	.is_visible = picture_visible,
};

const struct attribute_group *parlcd_groups[] = { &panel_group, &picture_group, NULL };

static ssize_t device_label_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct parlcd *lcd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", lcd->label);
}

/*
 * Add the label attribute to the panel's own device, which is the parent of the device nodes. udev
 * needs the attribute when those nodes appear. The driver's dev_groups would be too late, because
 * they are created after probe.
 */
int parlcd_sysfs_add_label(struct parlcd *lcd)
{
	static struct device_attribute label = __ATTR(label, 0444, device_label_show, NULL);
	static struct attribute *attrs[] = { &label.attr, NULL };
	static const struct attribute_group group = { .attrs = attrs };

	return devm_device_add_group(lcd->panel.dev, &group);
}
