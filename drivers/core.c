// SPDX-License-Identifier: GPL-2.0
/* parlcd: parallel-bus monochrome LCDs on GPIO lines. A panel's life, from probe to release. */
#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/slab.h>

#include "parlcd.h"

static struct dentry *debugfs_root;

static void parlcd_release(struct kref *ref)
{
	struct parlcd *lcd = container_of(ref, struct parlcd, ref);

	parlcd_worker_free(lcd);
	parlcd_fb_free(lcd);
	parlcd_text_free(lcd);
	mutex_destroy(&lcd->lock);
	kvfree(lcd);
}

void parlcd_put(struct parlcd *lcd)
{
	kref_put(&lcd->ref, parlcd_release);
}

static void parlcd_put_action(void *lcd)
{
	parlcd_put(lcd);
}

static void parlcd_stop_action(void *lcd)
{
	parlcd_worker_stop(lcd);
}

static int parlcd_start(struct parlcd *lcd)
{
	lcd->controller.type = lcd->model->type;
	lcd->controller.glass = &lcd->glass;
	lcd->controller.bus = &lcd->bus;
	parlcd_worker_start(lcd);
	return devm_add_action_or_reset(lcd->dev, parlcd_stop_action, lcd);
}

/* Each step leaves its undoing to devres, so there is no remove callback. */
static int parlcd_probe(struct platform_device *pdev)
{
	struct parlcd *lcd = kvzalloc(sizeof(*lcd), GFP_KERNEL);
	struct device *dev = &pdev->dev;

	if (!lcd)
		return -ENOMEM;
	kref_init(&lcd->ref);
	mutex_init(&lcd->lock);
	lcd->dev = dev;
	platform_set_drvdata(pdev, lcd);

	return devm_add_action_or_reset(dev, parlcd_put_action, lcd) ?:
	       parlcd_read_model(lcd) ?:
	       parlcd_fb_init(lcd) ?:
	       parlcd_text_init(lcd) ?:
	       parlcd_worker_init(lcd) ?:
	       parlcd_wiring_get(&lcd->bus, dev, lcd->model->type, lcd->glass.chips) ?:
	       parlcd_light_get(lcd) ?:
	       parlcd_start(lcd) ?:
	       parlcd_debugfs_add(lcd, debugfs_root) ?:
	       parlcd_fb_register(lcd) ?:
	       parlcd_text_register(lcd);
}

static struct platform_driver parlcd_driver = {
	.probe = parlcd_probe,
	.driver = {
		.name = "parlcd",
		.of_match_table = parlcd_of_match,
	},
};

static int __init parlcd_init(void)
{
	int err;

	debugfs_root = debugfs_create_dir("parlcd", NULL);
	err = platform_driver_register(&parlcd_driver);
	if (err)
		debugfs_remove(debugfs_root);
	return err;
}
module_init(parlcd_init);

static void __exit parlcd_exit(void)
{
	platform_driver_unregister(&parlcd_driver);
	debugfs_remove(debugfs_root);
}
module_exit(parlcd_exit);

MODULE_DESCRIPTION("Parallel-bus monochrome LCDs: ST7920, KS0108 and HD44780 class");
MODULE_LICENSE("GPL");
