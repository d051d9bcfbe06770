// SPDX-License-Identifier: GPL-2.0
/* Switch a panel's power supply, and handle suspend, resume and shutdown. */
#include <linux/device.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "device.h"

static int turn_on(struct parlcd *lcd)
{
	int err;

	if (lcd->supply) {
		err = regulator_enable(lcd->supply);
		if (err)
			return dev_err_probe(lcd->panel.dev, err, "failed to enable vdd-supply\n");
		lcd->powered = true;
	}
	parlcd_worker_start(lcd->worker, lcd->powered);
	return 0;
}

static void send_last_scene(struct parlcd *lcd)
{
	if (lcd->fb)
		parlcd_fb_catch_up(lcd->fb);
	parlcd_text_finish_clear(lcd->text);
	parlcd_worker_stop(lcd->worker);
}

static void turn_off(void *data)
{
	struct parlcd *lcd = data;

	send_last_scene(lcd);
	if (!lcd->powered)
		return;
	parlcd_bus_power_down(lcd->bus);
	regulator_disable(lcd->supply);
	lcd->powered = false;
}

/* Power up the panel and start its worker. Return after the first update has been sent. */
int parlcd_power_up(struct parlcd *lcd)
{
	struct device *dev = lcd->panel.dev;
	struct regulator *supply = devm_regulator_get_optional(dev, "vdd");
	int err;

	if (!IS_ERR(supply))
		lcd->supply = supply;
	else if (PTR_ERR(supply) != -ENODEV)
		return dev_err_probe(dev, PTR_ERR(supply), "failed to get vdd-supply\n");
	err = turn_on(lcd);
	if (err)
		return err;
	return devm_add_action_or_reset(dev, turn_off, lcd);
}

static int parlcd_suspend(struct device *dev)
{
	struct parlcd *lcd = dev_get_drvdata(dev);

	WRITE_ONCE(lcd->asleep, true);
	turn_off(lcd);
	return 0;
}

/* Leave the last contents on the display at shutdown, unless gifar,off-at-shutdown is set. */
void parlcd_shutdown(struct device *dev)
{
	if (device_property_read_bool(dev, "gifar,off-at-shutdown"))
		parlcd_suspend(dev);
	else
		send_last_scene(dev_get_drvdata(dev));
}

static int parlcd_resume(struct device *dev)
{
	struct parlcd *lcd = dev_get_drvdata(dev);

	WRITE_ONCE(lcd->asleep, false);
	return turn_on(lcd);
}

DEFINE_SIMPLE_DEV_PM_OPS(parlcd_pm_ops, parlcd_suspend, parlcd_resume);
