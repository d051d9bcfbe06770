// SPDX-License-Identifier: GPL-2.0
/* parlcd: parallel-bus monochrome LCDs on GPIO lines. A panel's life, from probe to release. */
#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/slab.h>
#include <linux/wait_bit.h>

#include "parlcd.h"

static struct dentry *debugfs_root;
static atomic_t panels;

static void parlcd_release(struct kref *ref)
{
	struct parlcd *lcd = container_of(ref, struct parlcd, ref);

	parlcd_worker_free(lcd);
	parlcd_fb_free(lcd);
	parlcd_text_free(lcd);
	mutex_destroy(&lcd->lock);
	kvfree(lcd);
	if (atomic_dec_and_test(&panels))
		wake_up_var(&panels);
}

void parlcd_put(struct parlcd *lcd)
{
	kref_put(&lcd->ref, parlcd_release);
}

static void parlcd_put_action(void *lcd)
{
	parlcd_put(lcd);
}

/* Each step leaves its undoing to devres, so there is no remove callback. */
static int parlcd_probe(struct platform_device *pdev)
{
	struct parlcd *lcd = kvzalloc(sizeof(*lcd), GFP_KERNEL);
	struct device *dev = &pdev->dev;

	if (!lcd)
		return -ENOMEM;
	atomic_inc(&panels);
	kref_init(&lcd->ref);
	mutex_init(&lcd->lock);
	lcd->dev = dev;
	platform_set_drvdata(pdev, lcd);

	return devm_add_action_or_reset(dev, parlcd_put_action, lcd) ?:
	       parlcd_read_model(lcd) ?:
	       parlcd_fb_init(lcd) ?:
	       parlcd_text_init(lcd) ?:
	       parlcd_repair_init(lcd) ?:
	       parlcd_worker_init(lcd) ?:
	       parlcd_wiring_get(&lcd->bus, dev, lcd->model->type, lcd->glass.chips) ?:
	       parlcd_light_get(lcd) ?:
	       parlcd_power_up(lcd) ?:
	       parlcd_debugfs_add(lcd, debugfs_root) ?:
	       parlcd_sysfs_add_label(lcd) ?:
	       parlcd_fb_register(lcd) ?:
	       parlcd_text_register(lcd);
}

/* The last words of a system that is going down stay on the glass. */
static void parlcd_shutdown(struct platform_device *pdev)
{
	parlcd_worker_stop(platform_get_drvdata(pdev));
}

static struct platform_driver parlcd_driver = {
	.probe = parlcd_probe,
	.shutdown = parlcd_shutdown,
	.driver = {
		.name = "parlcd",
		.of_match_table = parlcd_of_match,
		.pm = pm_sleep_ptr(&parlcd_pm_ops),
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
	/* On its last close, a framebuffer lets go of the module before it is destroyed. */
	wait_var_event(&panels, !atomic_read(&panels));
	debugfs_remove(debugfs_root);
}
module_exit(parlcd_exit);

MODULE_DESCRIPTION("Parallel-bus monochrome LCDs: ST7920, KS0108 and HD44780 class");
MODULE_LICENSE("GPL");
