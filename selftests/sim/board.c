// SPDX-License-Identifier: GPL-2.0
/* The board's side: a GPIO chip whose lines lead to the module's pins, and its clock. */
#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/gpio/machine.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "compat.h"
#include "sim.h"

#define EXPANDER_CALL_US	200
#define POSTED_NS		3000
#define SPARE_LINE		(SIM_LINES - 1)

const char *const sim_pin_names[PIN_NONE] = {
	"DB0", "DB1", "DB2", "DB3", "DB4", "DB5", "DB6", "DB7", "RS", "RW", "E", "E2",
	"CS1", "CS2", "CS3", "RST", "LIGHT", "VDD",
};

static struct dentry *sim_root;

static struct sim *to_sim(struct gpio_chip *gc)
{
	return container_of(gc, struct sim, gpio);
}

static u32 to_pin(const struct sim *sim, unsigned int line)
{
	return BIT(sim->pin_of[line]) & ~BIT(PIN_NONE);
}

u32 sim_to_pins(const struct sim *sim, u32 lines)
{
	u32 pins = 0;

	for (; lines; lines &= lines - 1)
		pins |= to_pin(sim, __ffs(lines));
	return pins;
}

void sim_set_clock(struct sim *sim, u64 now)
{
	sim->now = now;
	sim->strict = now - sim->discount;
}

/* Posted writes reach the pins together, whatever time lay between them. */
static void land(struct sim *sim)
{
	for (u32 i = 0; i < sim->posted_count; i++)
		sim_drive(sim, sim->posted[i].levels, sim->posted[i].outputs);
	sim->posted_count = 0;
}

static noinline void catch_up(struct sim *sim, u64 now)
{
	if (sim->posted_count && sim->posted_due < now) {
		sim_set_clock(sim, sim->posted_due);
		land(sim);
	}
	if (sim->free_calls)
		sim->discount += min_t(u64, sim->call_overhead, now - sim->discount - sim->strict);
}

__always_inline unsigned long sim_enter(struct sim *sim)
	__acquires(&sim->lock)
{
	unsigned long flags;
	u64 now;

	raw_spin_lock_irqsave(&sim->lock, flags);
	now = sim->manual_clock ? sim->now : sim_clock_read(&sim->clock);
	if (sim->posting || sim->free_calls)
		catch_up(sim, now);
	sim_set_clock(sim, now);
	return flags;
}

__always_inline void sim_leave(struct sim *sim, unsigned long flags)
	__releases(&sim->lock)
{
	if (sim->free_calls)
		sim->discount += sim_clock_read(&sim->clock) - sim->now;
	raw_spin_unlock_irqrestore(&sim->lock, flags);
}

/* The pins have seen a whole message, ahead of time. Sleep until it is really over. */
void sim_end_message(struct sim *sim, u64 began, unsigned long flags)
	__releases(&sim->lock)
{
	u64 *longest = &sim->counter[COUNT_LONGEST_MESSAGE_NS], end = sim->now;
	ktime_t left;

	sim->counter[COUNT_MESSAGES]++;
	*longest = max(*longest, end - began);
	sim_leave(sim, flags);
	while ((left = end - sim_clock_read(&sim->clock)) > 0) {
		set_current_state(TASK_IDLE);
		schedule_hrtimeout(&left, HRTIMER_MODE_REL);
	}
}

static noinline void delay_call(struct sim *sim)
{
	u64 until = sim_clock_read(&sim->clock) + sim->call_delay;

	if (sim->gpio.can_sleep)
		usleep_range(EXPANDER_CALL_US, EXPANDER_CALL_US + 1);
	while (sim_clock_read(&sim->clock) < until)
		cpu_relax();
}

static __always_inline unsigned long begin_call(struct sim *sim)
	__acquires(&sim->lock)
{
	if (sim->gpio.can_sleep || sim->call_delay)
		delay_call(sim);
	return sim_enter(sim);
}

/* Of @pins, drive @outputs and let go of the others. @set is whether only levels are set. */
static __always_inline void write_pins(struct sim *sim, u32 pins, u32 levels, u32 outputs, bool set)
{
	unsigned long flags = begin_call(sim);
	u32 needless = set ? ~(levels ^ sim->line_levels) & pins : 0;
	u32 driven = set ? sim->line_outputs : (sim->line_outputs & ~pins) | outputs;

	sim->counter[COUNT_CALLS]++;
	if (needless)
		sim->counter[COUNT_NEEDLESS] += hweight32(needless);
	sim->line_levels = (sim->line_levels & ~pins) | (levels & pins);
	sim->line_outputs = driven;

	if (sim->posting) {
		if (sim->posted_count == SIM_POSTED)
			land(sim);
		if (!sim->posted_count)
			sim->posted_due = sim->now + POSTED_NS;
		sim->posted[sim->posted_count].levels = sim->line_levels;
		sim->posted[sim->posted_count++].outputs = driven;
	} else {
		sim_drive(sim, sim->line_levels, driven);
	}
	sim_leave(sim, flags);
}

static SIM_SET_RESULT sim_set(struct gpio_chip *gc, unsigned int line, int value)
{
	struct sim *sim = to_sim(gc);

	write_pins(sim, to_pin(sim, line), value ? ~0 : 0, 0, true);
	return (SIM_SET_RESULT)0;
}

static SIM_SET_RESULT sim_set_multiple(struct gpio_chip *gc, unsigned long *mask,
				       unsigned long *bits)
{
	struct sim *sim = to_sim(gc);

	write_pins(sim, sim_to_pins(sim, *mask), sim_to_pins(sim, *bits), 0, true);
	return (SIM_SET_RESULT)0;
}

static int sim_output(struct gpio_chip *gc, unsigned int line, int value)
{
	struct sim *sim = to_sim(gc);

	write_pins(sim, to_pin(sim, line), value ? ~0 : 0, to_pin(sim, line), false);
	return 0;
}

static int sim_input(struct gpio_chip *gc, unsigned int line)
{
	struct sim *sim = to_sim(gc);

	write_pins(sim, to_pin(sim, line), 0, 0, false);
	return 0;
}

static int sim_request(struct gpio_chip *gc, unsigned int line)
{
	struct sim *sim = to_sim(gc);

	return sim->refuse_in && !--sim->refuse_in ? -EIO : 0;
}

static int sim_direction(struct gpio_chip *gc, unsigned int line)
{
	struct sim *sim = to_sim(gc);

	return sim->line_outputs & BIT(sim->pin_of[line]) ? GPIO_LINE_DIRECTION_OUT :
							    GPIO_LINE_DIRECTION_IN;
}

static noinline int read_pin(struct sim *sim, u32 pin)
{
	unsigned long flags = begin_call(sim);
	int level;

	land(sim);
	level = !!sim_sense(sim, pin);
	sim_leave(sim, flags);
	return level;
}

static int sim_get(struct gpio_chip *gc, unsigned int line)
{
	struct sim *sim = to_sim(gc);
	u32 pin = to_pin(sim, line);

	/* Reading an output back is no event, unless it has writes to wait for. */
	if (pin & PINS_DATA || sim->posting || sim->free_calls || gc->can_sleep)
		return read_pin(sim, pin);
	return !!(READ_ONCE(sim->levels) & pin);
}

/* Find the least time that gpiolib puts between two calls, so as to discount that too. */
int sim_measure_calls(struct sim *sim)
{
	struct gpio_desc *spare;
	u64 least = U32_MAX;

	spare = gpiochip_request_own_desc(&sim->gpio, SPARE_LINE, "spare",
					  GPIO_LOOKUP_FLAGS_DEFAULT, GPIOD_OUT_LOW);
	if (IS_ERR(spare))
		return PTR_ERR(spare);
	sim->call_overhead = 0;
	sim->free_calls = true;
	for (int i = 0; i < 8; i++) {
		u64 before = sim->strict;

		if (i < 4)
			gpiod_set_value(spare, 1);
		else
			gpiod_get_raw_value(spare);
		least = min(least, sim->strict - before);
	}
	sim->call_overhead = least;
	gpiochip_free_own_desc(spare);
	return 0;
}

static int read_wiring(struct sim *sim)
{
	const char *names[SIM_LINES];
	int count = device_property_read_string_array(sim->dev, "wiring", names, SIM_LINES);

	for (int i = 0; i < SIM_LINES; i++) {
		int pin = i < count ? match_string(sim_pin_names, PIN_NONE, names[i]) : -1;

		sim->pin_of[i] = pin < 0 ? PIN_NONE : pin;
	}
	return min(count, 0);
}

static int read_module(struct sim *sim)
{
	static const struct sim_family *const families[] = {
		&sim_hd44780, &sim_rw1063, &sim_ws0010, &sim_ks0108, &sim_st7920,
	};
	u32 size[2], selects[2 * SIM_CHIPS] = { 1, 1, 2, 2, 4, 4 };
	struct device *dev = sim->dev;

	for (int i = 0; i < ARRAY_SIZE(families); i++)
		if (device_property_match_string(dev, "chip", families[i]->name) >= 0)
			sim->family = families[i];
	if (!sim->family || device_property_read_u32_array(dev, "size", size, 2))
		return -EINVAL;

	sim->pace = &sim->family->slowest;
	sim->width = size[0];
	sim->height = size[1];
	sim->chips = 1;
	if (sim->family->characters) {
		sim->columns = size[0];
		sim->rows = size[1];
		sim->width *= 6;
		sim->height *= 9;
		sim->chips = DIV_ROUND_UP(size[0] * size[1], 80);
	} else if (sim->family == &sim_ks0108) {
		/* For each chip: which of CS1-3 it heeds, and at what levels. */
		sim->chips = size[0] / 64;
		device_property_read_u32_array(dev, "selects", selects, 2 * sim->chips);
		for (int i = 0; i < sim->chips; i++) {
			sim->chip[i].select_mask = selects[2 * i] << PIN_CS1;
			sim->chip[i].select_level = selects[2 * i + 1] << PIN_CS1;
		}
	}
	for (int i = 0; i < SIM_CHIPS; i++)
		sim->chip[i].sim = sim;
	sim->split_row = device_property_read_bool(dev, "split-row");
	sim->clear_keeps_address = device_property_read_bool(dev, "clear-keeps-address");
	sim->switched_supply = device_property_read_bool(dev, "switched-supply");
	sim->is_serial = device_property_read_bool(dev, "serial");
	device_property_read_u32(dev, "bus-hz", &sim->bus_hz);
	return 0;
}

static int add_gpio_chip(struct sim *sim)
{
	sim->gpio = (struct gpio_chip) {
		.label = dev_name(sim->dev),
		.parent = sim->dev,
		.owner = THIS_MODULE,
		.base = -1,
		.ngpio = SIM_LINES,
		.request = sim_request,
		.get = sim_get,
		.set = sim_set,
		.get_direction = sim_direction,
		.direction_input = sim_input,
		.direction_output = sim_output,
	};
	/* A Raspberry Pi sets one line a call. An expander sets them all, slowly. */
	if (device_property_read_bool(sim->dev, "expander")) {
		sim->gpio.can_sleep = true;
		sim->gpio.set_multiple = sim_set_multiple;
	}
	return devm_gpiochip_add_data(sim->dev, &sim->gpio, sim);
}

static int sim_probe(struct platform_device *pdev)
{
	struct sim *sim = devm_kzalloc(&pdev->dev, sizeof(*sim), GFP_KERNEL);
	unsigned long flags;
	int err;

	if (!sim)
		return -ENOMEM;
	sim->dev = &pdev->dev;
	platform_set_drvdata(pdev, sim);
	raw_spin_lock_init(&sim->lock);
	sim_clock_start(&sim->clock);
	prandom_seed_state(&sim->random, 1);
	err = read_module(sim) ?: read_wiring(sim);
	if (err)
		return dev_err_probe(sim->dev, err, "needs chip, size and wiring\n");

	flags = sim_enter(sim);
	sim->levels = PINS_DATA | BIT(PIN_RS) | BIT(PIN_RST);
	sim_drive(sim, 0, 0);
	sim_leave(sim, flags);

	if (IS_ENABLED(CONFIG_I2C) && device_property_read_bool(sim->dev, "backpack"))
		return sim_debugfs_add(sim, sim_root) ?: sim_backpack_add(sim);
	if (IS_ENABLED(CONFIG_SPI_MASTER) && device_property_read_bool(sim->dev, "spi-host"))
		return sim_debugfs_add(sim, sim_root) ?: sim_spi_add(sim);
	return sim_debugfs_add(sim, sim_root) ?: add_gpio_chip(sim);
}

/* No program is left to look by then. */
static void sim_shutdown(struct platform_device *pdev)
{
	struct sim *sim = platform_get_drvdata(pdev);
	const struct sim_hd44780 *hd = &sim->chip[0].hd;

	if (sim->family->characters && hd->modes.display && !(sim->levels & PINS_ENABLE))
		dev_emerg(sim->dev, "is left with %.16s|%.16s|\n", hd->ddram, hd->ddram + 40);
	if (sim->family == &sim_st7920)
		dev_emerg(sim->dev, "is left with standby %d, light %d\n", sim->chip[0].st.standby,
			  !!(sim->levels & BIT(PIN_LIGHT)));
}

static const struct of_device_id sim_of_match[] = {
	{ .compatible = "test,lcdsim" },
	{ }
};

static struct platform_driver sim_driver = {
	.probe = sim_probe,
	.shutdown = sim_shutdown,
	.driver = {
		.name = "lcdsim",
		.of_match_table = sim_of_match,
	},
};

static int __init sim_init(void)
{
	int err;

	sim_root = debugfs_create_dir("lcdsim", NULL);
	err = platform_driver_register(&sim_driver);
	if (err)
		debugfs_remove(sim_root);
	return err;
}
module_init(sim_init);

static void __exit sim_exit(void)
{
	platform_driver_unregister(&sim_driver);
	debugfs_remove(sim_root);
}
module_exit(sim_exit);

MODULE_DESCRIPTION("Simulated parallel-bus LCD modules, for testing");
MODULE_LICENSE("GPL");
