// SPDX-License-Identifier: GPL-2.0
/* The files through which tests look at a panel and do things to it. */
#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/module.h>
#include <linux/uaccess.h>

#include "sim.h"

static const char *const counter_names[SIM_COUNTERS] = {
	"setup", "hold", "pulse", "cycle", "busy", "order", "contention", "early_read",
	"breaches", "transfers", "reads", "calls", "needless", "rw_high", "clears", "function_sets",
	"power_ons", "changes", "wrong_ns", "longest_wrong_ns", "first_strobe", "last_strobe",
	"last_fault", "messages", "longest_message_ns", "port_reads", "lamp_writes", "messages_ns",
};

static void print_glass(struct sim *sim, struct seq_file *out)
{
	sim_render(sim);
	seq_printf(out, "P4\n%u %u\n", sim->width, sim->height);
	seq_write(out, sim->glass, sim_stride(sim) * sim->height);
}

static void print_text(struct sim *sim, struct seq_file *out)
{
	if (sim->family->show_text)
		sim->family->show_text(sim, out);
}

static void print_ram(struct sim *sim, struct seq_file *out)
{
	for (u32 i = 0; i < sim->chips; i++)
		seq_write(out, sim_ram(&sim->chip[i]), sim->family->ram_bytes);
}

static void print_counters(struct sim *sim, struct seq_file *out)
{
	for (int i = 0; i < SIM_COUNTERS; i++)
		seq_printf(out, "%s %llu\n", counter_names[i], sim->counter[i]);
	seq_printf(out, "last_breach %s\n", sim->last_breach ?: "none");
}

static void print_state(struct sim *sim, struct seq_file *out)
{
	static const u8 milliamps[] = { 42, 10, 5, 30, 17, 17, 17, 17 };

	for (int pin = 0; pin < PIN_NONE; pin++)
		seq_printf(out, "%s %d\n", sim_pin_names[pin], !!(sim->levels & BIT(pin)));
	seq_printf(out, "last_read %u\nchips %u\ncolumns %u\n", sim->last_read, sim->chips,
		   sim->columns);
	if (IS_ENABLED(CONFIG_I2C) && sim->has_i2c)
		seq_printf(out, "colour %#x\n", sim_lamp_output(sim, 0) << 16 |
			   sim_lamp_output(sim, 1) << 8 | sim_lamp_output(sim, 2));
	/* Bits 4 to 2 of an SN3193's register 3 choose its current. */
	if (sim->lamp.address == 0x6b)
		seq_printf(out, "milliamps %d\n", milliamps[sim->lamp.registers[3] >> 2 & 7]);
	for (u32 i = 0; i < sim->chips; i++) {
		seq_printf(out, "chip %u\nfour_bit %d\n", i, sim->chip[i].four_bit);
		sim->family->show_state(&sim->chip[i], out);
	}
}

static int show(struct seq_file *out, void (*print)(struct sim *sim, struct seq_file *out))
{
	struct sim *sim = out->private;
	unsigned long flags = sim_enter(sim);

	print(sim, out);
	sim_leave(sim, flags);
	return 0;
}

#define SIM_FILE(name)							\
	static int name##_show(struct seq_file *out, void *unused)	\
	{								\
		return show(out, print_##name);				\
	}								\
	DEFINE_SHOW_ATTRIBUTE(name)

SIM_FILE(glass);
SIM_FILE(text);
SIM_FILE(ram);
SIM_FILE(counters);
SIM_FILE(state);

static bool fault(struct sim *sim, const char *verb, u32 a, u32 b)
{
	if (!strcmp(verb, "power")) {
		sim_power_on(sim);
	} else if (!strcmp(verb, "derange")) {
		sim_derange(sim);
	} else if (!strcmp(verb, "scramble")) {
		sim_scramble(sim);
	} else if (!strcmp(verb, "stray")) {
		sim_stray_strobe(sim);
	} else if (!strcmp(verb, "lose")) {
		sim->lose_in = a;
		return true;
	} else if (!strcmp(verb, "flip")) {
		sim->flip_in = a;
		sim->flip_mask = BIT(b % 8);
		return true;
	} else if (!strcmp(verb, "refuse")) {
		sim->refuse_in = a;
	} else if (!strcmp(verb, "unplug")) {
		sim->unplugged = true;
		sim->floating = a;
	} else if (!strcmp(verb, "plug")) {
		sim->unplugged = false;
		sim_power_on(sim);
		if (IS_ENABLED(CONFIG_I2C) && sim->expander.address)
			sim_backpack_power_on(sim);
	} else if (!strcmp(verb, "nak")) {
		sim->nak_in = a;
	} else if (!strcmp(verb, "hang")) {
		sim->bus_hangs = a;
	} else if (!strcmp(verb, "dead-light")) {
		sim->lamp.is_dead = a;
	} else if (!strcmp(verb, "stuck")) {
		sim->stuck_mask = a;
		sim->stuck_level = a & b;
	} else if (!strcmp(verb, "stuck-busy")) {
		sim->stuck_busy = a;
	} else {
		return false;
	}
	sim->counter[COUNT_LAST_FAULT] = sim->now;
	sim->upset = true;
	return true;
}

/* Documentation/testing.md lists the commands. */
static bool obey(struct sim *sim, const char *verb, u32 a, u32 b)
{
	if (!strcmp(verb, "wait")) {
		sim->manual_clock = true;
		sim->now += a;
	} else if (!strcmp(verb, "drive")) {
		sim_drive(sim, a, b);
	} else if (!strcmp(verb, "sense")) {
		sim->last_read = sim_sense(sim, PINS_DATA);
	} else if (!strcmp(verb, "zero")) {
		/* Breaches stay, so that no case can wipe one out by accident. */
		for (int i = COUNT_BREACHES + 1; i < SIM_COUNTERS; i++)
			sim->counter[i] = 0;
	} else if (!strcmp(verb, "seed")) {
		prandom_seed_state(&sim->random, a);
	} else if (!strcmp(verb, "typical")) {
		sim->pace = a ? &sim->family->typical : &sim->family->slowest;
	} else if (!strcmp(verb, "sticky-address")) {
		sim->sticky_address = a;
	} else if (!strcmp(verb, "posted")) {
		sim->posting = a;
	} else if (!strcmp(verb, "slow-calls")) {
		sim->call_delay = a;
	} else if (!strcmp(verb, "stall")) {
		/* Only the slow path of a call looks at this. */
		sim->stall_ns = a;
		sim->call_delay = !!a;
	} else if (!strcmp(verb, "watch")) {
		sim->watching = a;
		sim->wrong_since = 0;
		sim_render(sim);
		memcpy(sim->watched, sim->glass, SIM_GLASS_BYTES);
		memcpy(sim->previous, sim->glass, SIM_GLASS_BYTES);
	} else if (!strcmp(verb, "press")) {
		sim->pressed = a;
		sim->released = b ? sim->now + (u64)b * NSEC_PER_MSEC : U64_MAX;
	} else if (!strcmp(verb, "unreverse") && sim->family == &sim_st7920) {
		sim->chip[0].st.reversed = 0;
	} else {
		return fault(sim, verb, a, b);
	}
	return true;
}

static ssize_t control_write(struct file *file, const char __user *buf, size_t count, loff_t *pos)
{
	struct sim *sim = file->private_data;
	char line[64] = "", verb[16];
	unsigned long flags;
	int a = 0, b = 0;
	bool known;
	u32 before;

	if (count >= sizeof(line))
		return -EINVAL;
	if (copy_from_user(line, buf, count))
		return -EFAULT;
	if (sscanf(line, "%15s %i %i", verb, &a, &b) < 1)
		return -EINVAL;
	if (!strcmp(verb, "free-calls"))
		return sim_measure_calls(sim) ?: count;

	flags = sim_enter(sim);
	before = sim->pressed;
	known = obey(sim, verb, a, b);
	sim_leave(sim, flags);
	if (IS_ENABLED(CONFIG_GPIOLIB_IRQCHIP))
		sim_switches_interrupt(sim, before ^ sim->pressed);
	return known ? count : -EINVAL;
}

static const struct file_operations control_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = control_write,
};

static void remove_files(void *dir)
{
	debugfs_remove(dir);
}

int sim_debugfs_add(struct sim *sim, struct dentry *root)
{
	struct dentry *dir = debugfs_create_dir(dev_name(sim->dev), root);

	debugfs_create_file("glass", 0400, dir, sim, &glass_fops);
	debugfs_create_file("text", 0400, dir, sim, &text_fops);
	debugfs_create_file("ram", 0400, dir, sim, &ram_fops);
	debugfs_create_file("counters", 0400, dir, sim, &counters_fops);
	debugfs_create_file("state", 0400, dir, sim, &state_fops);
	debugfs_create_file("control", 0200, dir, sim, &control_fops);
	return devm_add_action_or_reset(sim->dev, remove_files, dir);
}
