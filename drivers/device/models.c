// SPDX-License-Identifier: GPL-2.0
/* Look up a panel's model, and read the device-tree properties that describe the panel. */
#include <linux/string.h>

#include "../property.h"
#include "device.h"

static const struct parlcd_model models[] = {
#define MODEL(name, controller, millivolts, ...) { name, &parlcd_##controller, { __VA_ARGS__ } },
#include "../models.h"
};

static const struct parlcd_model *find_model(const char *name)
{
	for (unsigned int i = 0; name && i < ARRAY_SIZE(models); i++)
		if (!strcmp(name, models[i].name))
			return &models[i];
	return NULL;
}

/*
 * Return whether @name, a compatible string without its vendor prefix, is a graphic panel. The
 * names of I2C backpacks, such as pcf8574-hd44780, are not in the table of models. They return
 * false, which is correct because a backpack always drives a character panel.
 */
bool parlcd_model_is_graphic(const char *name)
{
	const struct parlcd_model *model = find_model(name);

	return model && model->glass.width;
}

static int read_size(struct parlcd *lcd)
{
	const struct parlcd_controller_type *type = lcd->model->type;
	struct parlcd_glass *glass = &lcd->glass;
	struct device *dev = lcd->panel.dev;
	const struct {
		const char *name;
		u32 most, *value;
	} sizes[] = {
		{ "display-width-chars", U32_MAX, &glass->columns },
		{ "display-height-chars", U32_MAX, &glass->rows },
		{ "gifar,width-dots", U32_MAX, &glass->width },
		{ "gifar,height-dots", U32_MAX, &glass->height },
		{ "width-mm", U16_MAX, &glass->width_mm },
		{ "height-mm", U16_MAX, &glass->height_mm },
	};
	int err;

	if (device_property_read_bool(dev, "gifar,negative"))
		glass->negative = true;
	glass->split = device_property_read_bool(dev, "gifar,split-row");
	for (unsigned int i = 0; i < ARRAY_SIZE(sizes); i++) {
		err = parlcd_read_number(dev, sizes[i].name, 0, sizes[i].most, sizes[i].value);
		if (err)
			return err;
	}
	if (!type->fit(glass))
		return dev_err_probe(dev, -EINVAL, "the %s cannot drive a panel of this size; %s\n",
				     type->spec.name, type->sizes);
	return 0;
}

static int read_rom(struct parlcd *lcd)
{
	static const char *const names[] = {
		[PARLCD_ROM_A00] = "a00",
		[PARLCD_ROM_A02] = "a02",
		[PARLCD_ROM_CYRILLIC] = "cyrillic",
		[PARLCD_ROM_BIG5] = "big5",
		[PARLCD_ROM_GB2312] = "gb2312",
		[PARLCD_ROM_EUROPEAN1] = "european1",
		[PARLCD_ROM_EUROPEAN2] = "european2",
	};
	unsigned int roms = lcd->model->type->roms;
	int rom = roms ? __ffs(roms) : PARLCD_ROM_A00;
	const char *name = "";

	if (device_property_present(lcd->panel.dev, "gifar,rom")) {
		device_property_read_string(lcd->panel.dev, "gifar,rom", &name);
		rom = match_string(names, ARRAY_SIZE(names), name);
		if (rom < 0 || !(roms & BIT(rom)))
			return dev_err_probe(lcd->panel.dev, -EINVAL,
					     "invalid gifar,rom; an HD44780 accepts a00, a02 or cyrillic; a WS0010 accepts a00, cyrillic, european1 or european2; an ST7920 accepts big5 or gb2312\n");
	}
	lcd->glass.rom = rom;
	return 0;
}

static int read_rotation(struct parlcd *lcd, struct parlcd_view *view)
{
	u32 degrees = 0;
	int err = parlcd_read_number(lcd->panel.dev, "rotation", 0, 270, &degrees);

	if (err)
		return err;
	if (degrees && !lcd->glass.width)
		return dev_err_probe(lcd->panel.dev, -EINVAL,
				     "rotation must be 0 on a character panel\n");
	if (degrees % 90)
		return dev_err_probe(lcd->panel.dev, -EINVAL,
				     "rotation must be 0, 90, 180 or 270\n");
	/* The property gives the panel's anticlockwise rotation, so turn the picture clockwise. */
	*view = (struct parlcd_view){ &lcd->glass, degrees / 90 };
	return 0;
}

/* Fill in the panel's model, label and geometry, and store its initial orientation in @view. */
int parlcd_read_model(struct parlcd *lcd, struct parlcd_view *view)
{
	const char *name = device_get_match_data(lcd->panel.dev);
	int err;

	lcd->model = find_model(name);
	if (!lcd->model)
		return -ENODEV;
	lcd->glass = lcd->model->glass;
	if (device_property_read_string(lcd->panel.dev, "label", &lcd->label))
		lcd->label = name;

	err = read_size(lcd);
	if (err)
		return err;
	err = read_rom(lcd);
	if (err)
		return err;
	return read_rotation(lcd, view);
}
