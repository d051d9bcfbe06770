// SPDX-License-Identifier: GPL-2.0
/* Export a panel's counters in /sys/kernel/debug/parlcd/<device>. */
#include <linux/debugfs.h>
#include <linux/device.h>

#include "device.h"

static struct dentry *root;

void parlcd_debugfs_init(void)
{
	root = debugfs_create_dir("parlcd", NULL);
}

void parlcd_debugfs_exit(void)
{
	debugfs_remove(root);
}

static void remove_files(void *dir)
{
	debugfs_remove(dir);
}

int parlcd_debugfs_add(struct parlcd *lcd)
{
	struct parlcd_status *status = parlcd_worker_status(lcd->worker);
	struct dentry *dir = debugfs_create_dir(dev_name(lcd->panel.dev), root);

	debugfs_create_u64("wakeups", 0400, dir, &status->wakeups);
	debugfs_create_u64("frames", 0400, dir, &status->frames);
	debugfs_create_u64("transfers", 0400, dir, &lcd->bus->transfers);
	debugfs_create_u64("bus_ns", 0400, dir, &status->bus_ns);
	debugfs_create_u64("repair_ns", 0400, dir, &status->repair_ns);
	return devm_add_action_or_reset(lcd->panel.dev, remove_files, dir);
}
