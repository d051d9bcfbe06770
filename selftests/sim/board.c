// SPDX-License-Identifier: GPL-2.0
/* The board's side: a GPIO chip whose lines lead to the panel's pins, and its clock. */
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/gpio/machine.h>
#include <linux/module.h>
#include <linux/property.h>

#include "compat.h"
#include "sim.h"

#define EXPANDER_CALL_US	200
#define POSTED_NS		3000
#define SPARE_LINE		(SIM_LINES - 1)

const char *const sim_pin_names[PIN_NONE] = {
	"DB0", "DB1", "DB2", "DB3", "DB4", "DB5", "DB6", "DB7", "RS", "RW", "E", "E2",
	"CS1", "CS2", "CS3", "RST", "LIGHT", "VDD", "GREEN", "BLUE",
};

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
	sim->counter[COUNT_MESSAGES_NS] += sim->now - began;
	*longest = max(*longest, end - began);
	sim_leave(sim, flags);
	while ((left = end - sim_clock_read(&sim->clock)) > 0) {
		set_current_state(TASK_IDLE);
		schedule_hrtimeout(&left, HRTIMER_MODE_REL);
	}
}

static noinline void delay_call(struct sim *sim, u32 falling)
{
	u64 until = sim_clock_read(&sim->clock) + sim->call_delay;

	/* As if the caller had lost the processor just before it ends a write. */
	if (falling & sim->levels & PINS_ENABLE && !(sim->levels & BIT(PIN_RW)))
		until += sim->stall_ns;
	if (sim->gpio.can_sleep)
		usleep_range(EXPANDER_CALL_US, EXPANDER_CALL_US + 1);
	while (sim_clock_read(&sim->clock) < until)
		cpu_relax();
}

static __always_inline unsigned long begin_call(struct sim *sim, u32 falling)
	__acquires(&sim->lock)
{
	if (sim->gpio.can_sleep || sim->call_delay)
		delay_call(sim, falling);
	return sim_enter(sim);
}

/* Of @pins, drive @outputs and let go of the others. @set is whether only levels are set. */
static __always_inline void write_pins(struct sim *sim, u32 pins, u32 levels, u32 outputs, bool set)
{
	unsigned long flags = begin_call(sim, pins & ~levels);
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
	unsigned long flags = begin_call(sim, 0);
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

int sim_gpio_add(struct sim *sim)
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
