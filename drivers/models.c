// SPDX-License-Identifier: GPL-2.0
/* The modules that the driver knows, and the properties that describe one. */
#include <linux/device.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>

#include "parlcd.h"

#define MODEL(_name, _type, ...) {					\
	.compatible = "gifar," _name,					\
	.data = &(const struct parlcd_model){ _name, &(_type), { __VA_ARGS__ } }, \
}

const struct of_device_id parlcd_of_match[] = {
	MODEL("gfe144032e", parlcd_st7920, .width = 144, .height = 32,
	      .width_mm = 60, .height_mm = 13),
	MODEL("gfe128064e", parlcd_st7920, .width = 128, .height = 64,
	      .width_mm = 67, .height_mm = 33, .negative = true),
	MODEL("gfe128064fa", parlcd_ks0108, .width = 128, .height = 64,
	      .width_mm = 55, .height_mm = 27),
	MODEL("gfc1602m", parlcd_rw1063, .columns = 16, .rows = 2,
	      .width_mm = 56, .height_mm = 11),
	MODEL("generic-hd44780", parlcd_hd44780, .columns = 16, .rows = 2),
	MODEL("generic-ws0010", parlcd_ws0010, .columns = 16, .rows = 2),
	MODEL("generic-st7920", parlcd_st7920, .width = 128, .height = 64),
	MODEL("generic-ks0108", parlcd_ks0108, .width = 128, .height = 64),
	{ }
};
MODULE_DEVICE_TABLE(of, parlcd_of_match);

/* Read an optional property of one cell. Without it, @value stays as it is. */
int parlcd_read_number(struct device *dev, const char *name, u32 least, u32 most, u32 *value)
{
	if (!device_property_present(dev, name))
		return 0;
	if (device_property_count_u32(dev, name) != 1 ||
	    device_property_read_u32(dev, name, value) || *value < least || *value > most)
		return dev_err_probe(dev, -EINVAL, "%s must be a number from %u to %u\n", name,
				     least, most);
	return 0;
}

static int read_size(struct parlcd *lcd)
{
	const struct parlcd_controller_type *type = lcd->model->type;
	struct parlcd_glass *glass = &lcd->glass;
	struct device *dev = lcd->dev;
	int err;

	glass->negative |= device_property_read_bool(dev, "gifar,negative");
	glass->split = device_property_read_bool(dev, "gifar,split-row");
	err = parlcd_read_number(dev, "display-width-chars", 0, U32_MAX, &glass->columns) ?:
	      parlcd_read_number(dev, "display-height-chars", 0, U32_MAX, &glass->rows) ?:
	      parlcd_read_number(dev, "gifar,width-dots", 0, U32_MAX, &glass->width) ?:
	      parlcd_read_number(dev, "gifar,height-dots", 0, U32_MAX, &glass->height) ?:
	      parlcd_read_number(dev, "width-mm", 0, U16_MAX, &glass->width_mm) ?:
	      parlcd_read_number(dev, "height-mm", 0, U16_MAX, &glass->height_mm);
	if (err)
		return err;
	if (!type->fit(glass))
		return dev_err_probe(dev, -EINVAL, "the %s cannot drive this size; %s\n",
				     type->name, type->sizes);
	return 0;
}

static int read_rom(struct parlcd *lcd)
{
	static const char *const names[] = {
		[PARLCD_ROM_A00] = "a00",
		[PARLCD_ROM_A02] = "a02",
		[PARLCD_ROM_BIG5] = "big5",
		[PARLCD_ROM_GB2312] = "gb2312",
	};
	unsigned int roms = lcd->model->type->roms;
	int rom = roms ? __ffs(roms) : PARLCD_ROM_A00;
	const char *name = "";

	if (device_property_present(lcd->dev, "gifar,rom")) {
		device_property_read_string(lcd->dev, "gifar,rom", &name);
		rom = match_string(names, ARRAY_SIZE(names), name);
		if (rom < 0 || !(roms & BIT(rom)))
			return dev_err_probe(lcd->dev, -EINVAL,
					     "gifar,rom is a00 or a02 on an HD44780, a00 on a WS0010, big5 or gb2312 on an ST7920\n");
	}
	lcd->glass.rom = rom;
	return 0;
}

static int read_rotation(struct parlcd *lcd)
{
	u32 degrees = 0;
	int err = parlcd_read_number(lcd->dev, "rotation", 0, 270, &degrees);

	if (err)
		return err;
	if (degrees % 90 || (degrees && !parlcd_is_graphic(lcd)))
		return dev_err_probe(lcd->dev, -EINVAL, "rotation must be %s\n",
				     parlcd_is_graphic(lcd) ? "0, 90, 180 or 270" :
							      "0 on a character module");
	/* The module is mounted turned anticlockwise, so the picture turns the other way. */
	lcd->view = (struct parlcd_view){ &lcd->glass, degrees / 90 };
	return 0;
}

int parlcd_read_model(struct parlcd *lcd)
{
	lcd->model = device_get_match_data(lcd->dev);
	if (!lcd->model)
		return -ENODEV;
	lcd->glass = lcd->model->glass;
	if (device_property_read_string(lcd->dev, "label", &lcd->label))
		lcd->label = lcd->model->name;
	lcd->controller.may_scroll = lcd->model->type->scrolls_for_sure ||
				     device_property_read_bool(lcd->dev, "gifar,scroll");
	lcd->bus.exec_ns = lcd->model->type->timing.exec;

	return read_size(lcd) ?: read_rom(lcd) ?: read_rotation(lcd) ?:
	       parlcd_read_number(lcd->dev, "gifar,exec-time-ns", PARLCD_MIN_EXEC_NS,
				  PARLCD_MAX_EXEC_NS, &lcd->bus.exec_ns);
}
