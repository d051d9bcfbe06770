// SPDX-License-Identifier: GPL-2.0
/* Counters, in /sys/kernel/debug/parlcd/<device>. */
#include <linux/debugfs.h>
#include <linux/device.h>

#include "parlcd.h"

static void remove_files(void *dir)
{
	debugfs_remove(dir);
}

int parlcd_debugfs_add(struct parlcd *lcd, struct dentry *root)
{
	struct dentry *dir = debugfs_create_dir(dev_name(lcd->dev), root);

	debugfs_create_u64("wakeups", 0400, dir, &lcd->counts.wakeups);
	debugfs_create_u64("frames", 0400, dir, &lcd->counts.frames);
	debugfs_create_u64("transfers", 0400, dir, &lcd->bus.transfers);
	debugfs_create_u64("bus_ns", 0400, dir, &lcd->counts.bus_ns);
	debugfs_create_u64("repair_ns", 0400, dir, &lcd->counts.repair_ns);
	return devm_add_action_or_reset(lcd->dev, remove_files, dir);
}
