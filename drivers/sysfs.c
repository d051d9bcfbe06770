// SPDX-License-Identifier: GPL-2.0
/* The files under /sys/class/misc/lcdN. See Documentation/ABI. */
#include <linux/device.h>
#include <linux/kstrtox.h>

#include "parlcd.h"

static struct parlcd *to_lcd(struct device *dev)
{
	return parlcd_of_misc(dev_get_drvdata(dev));
}

#define PARLCD_SHOW(name, format, value)					\
	static ssize_t name##_show(struct device *dev,				\
				   struct device_attribute *attr, char *buf)	\
	{									\
		const struct parlcd *lcd = to_lcd(dev);				\
										\
		return sysfs_emit(buf, format "\n", lcd->value);		\
	}

#define PARLCD_ATTR_RO(name, format, value)					\
	PARLCD_SHOW(name, format, value)					\
	static DEVICE_ATTR_RO(name)

static ssize_t store_flag(struct parlcd *lcd, bool *flag, bool *usual, const char *buf,
			  size_t count)
{
	bool value;
	int err = kstrtobool(buf, &value);

	if (err)
		return err;
	mutex_lock(&lcd->lock);
	WRITE_ONCE(*flag, value);
	WRITE_ONCE(*usual, value);
	mutex_unlock(&lcd->lock);

	parlcd_fb_damage(lcd, 0, PARLCD_MAX_SIDE);
	parlcd_changed(lcd);
	parlcd_sync(lcd);
	return count;
}

/* A mode that escapes can change too has a second flag, that they go back to. */
#define PARLCD_ATTR_MODE(name, flag, usual)					\
	PARLCD_SHOW(name, "%d", flag)						\
	static ssize_t name##_store(struct device *dev,				\
				    struct device_attribute *attr,		\
				    const char *buf, size_t count)		\
	{									\
		struct parlcd *lcd = to_lcd(dev);				\
										\
		return store_flag(lcd, &lcd->flag, &lcd->usual, buf, count);	\
	}									\
	static DEVICE_ATTR_RW(name)

#define PARLCD_ATTR_FLAG(name, flag) PARLCD_ATTR_MODE(name, flag, flag)

static ssize_t store_number(struct parlcd *lcd, void (*set)(struct parlcd *lcd, u32 value),
			    u32 least, u32 most, const char *buf, size_t count)
{
	u32 value;
	int err = kstrtou32(buf, 10, &value);

	if (err)
		return err;
	if (value < least || value > most)
		return -ERANGE;
	set(lcd, value);
	return count;
}

#define PARLCD_ATTR_NUMBER(name, value, set, least, most)			\
	PARLCD_SHOW(name, "%u", value)						\
	static ssize_t name##_store(struct device *dev,				\
				    struct device_attribute *attr,		\
				    const char *buf, size_t count)		\
	{									\
		return store_number(to_lcd(dev), set, least, most, buf, count);	\
	}									\
	static DEVICE_ATTR_RW(name)

static void set_exec_time(struct parlcd *lcd, u32 ns)
{
	WRITE_ONCE(lcd->bus.exec_ns, ns);
}

static ssize_t repair_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	if (!sysfs_streq(buf, "1"))
		return -EINVAL;
	return parlcd_repair_now(to_lcd(dev)) ?: count;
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

	return sysfs_emit(buf, "%s\n", names[READ_ONCE(to_lcd(dev)->repair.health)]);
}
static DEVICE_ATTR_RO(health);

PARLCD_ATTR_NUMBER(refresh_ms, repair.period_ms, parlcd_repair_set_period, 0,
		   PARLCD_MAX_REFRESH_MS);
PARLCD_ATTR_RO(repairs, "%u", repair.repairs);
PARLCD_ATTR_RO(repaired_bytes, "%u", repair.mended);
PARLCD_ATTR_NUMBER(exec_time_ns, bus.exec_ns, set_exec_time, PARLCD_MIN_EXEC_NS,
		   PARLCD_MAX_EXEC_NS);
PARLCD_ATTR_RO(label, "%s", label);
PARLCD_ATTR_RO(model, "%s", model->name);
PARLCD_ATTR_RO(columns, "%u", text.screen.columns);
PARLCD_ATTR_RO(rows, "%u", text.screen.rows);
PARLCD_ATTR_MODE(terminal, text.screen.modes.terminal, text.screen.usual.terminal);
PARLCD_ATTR_MODE(raw, text.screen.modes.raw, text.screen.usual.raw);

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
	&dev_attr_terminal.attr,
	&dev_attr_raw.attr,
	NULL
};

static const struct attribute_group panel_group = {
	.attrs = panel_attrs,
};

PARLCD_ATTR_FLAG(invert, fb.pixels.invert);
PARLCD_ATTR_FLAG(dither, fb.pixels.dither);
PARLCD_ATTR_FLAG(console, fb.console);
PARLCD_ATTR_FLAG(scroll, controller.may_scroll);
PARLCD_ATTR_NUMBER(frame_ms, fb.frame_ms, parlcd_fb_set_frame_time, 1, PARLCD_MAX_FRAME_MS);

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
	return parlcd_is_graphic(to_lcd(kobj_to_dev(kobj))) ? attr->mode : 0;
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

/* For udev, which needs it when the nodes appear; a driver's dev_groups come after probe. */
int parlcd_sysfs_add_label(struct parlcd *lcd)
{
	static struct device_attribute label = __ATTR(label, 0444, device_label_show, NULL);
	static struct attribute *attrs[] = { &label.attr, NULL };
	static const struct attribute_group group = { .attrs = attrs };

	return devm_device_add_group(lcd->dev, &group);
}
