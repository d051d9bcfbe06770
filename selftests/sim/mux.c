// SPDX-License-Identifier: GPL-2.0
/*
 * A strict pin multiplexer for the GPIO chip, like that of the Raspberry Pi's kernel. Any device
 * can take a pin by a pinctrl state, and the kernel then refuses that pin as a GPIO.
 */
#include <linux/device.h>
#include <linux/pinctrl/pinconf-generic.h>
#include <linux/pinctrl/pinctrl.h>
#include <linux/pinctrl/pinmux.h>

#include "sim.h"

/* Each pin is a group of its own, with the same name. */
struct sim_mux {
	struct pinctrl_desc desc;
	struct pinctrl_pin_desc pins[SIM_LINES];
	const char *names[SIM_LINES];
};

static int count_groups(struct pinctrl_dev *pctl)
{
	return SIM_LINES;
}

static const char *group_name(struct pinctrl_dev *pctl, unsigned int group)
{
	const struct sim_mux *mux = pinctrl_dev_get_drvdata(pctl);

	return mux->names[group];
}

static int group_pins(struct pinctrl_dev *pctl, unsigned int group, const unsigned int **pins,
		      unsigned int *count)
{
	const struct sim_mux *mux = pinctrl_dev_get_drvdata(pctl);

	*pins = &mux->pins[group].number;
	*count = 1;
	return 0;
}

static int count_functions(struct pinctrl_dev *pctl)
{
	return 1;
}

static const char *function_name(struct pinctrl_dev *pctl, unsigned int function)
{
	return "peripheral";
}

static int function_groups(struct pinctrl_dev *pctl, unsigned int function,
			   const char * const **groups, unsigned int *count)
{
	const struct sim_mux *mux = pinctrl_dev_get_drvdata(pctl);

	*groups = mux->names;
	*count = SIM_LINES;
	return 0;
}

/* The pins lead to no real peripheral, so there is nothing to switch. */
static int select_function(struct pinctrl_dev *pctl, unsigned int function, unsigned int group)
{
	return 0;
}

static const struct pinctrl_ops group_ops = {
	.get_groups_count = count_groups,
	.get_group_name = group_name,
	.get_group_pins = group_pins,
	.dt_node_to_map = pinconf_generic_dt_node_to_map_all,
	.dt_free_map = pinconf_generic_dt_free_map,
};

static const struct pinmux_ops function_ops = {
	.get_functions_count = count_functions,
	.get_function_name = function_name,
	.get_function_groups = function_groups,
	.set_mux = select_function,
	.strict = true,
};

/* Add the multiplexer, and then the GPIO chip whose lines go through it. */
int sim_mux_add(struct sim *sim)
{
	struct sim_mux *mux = devm_kzalloc(sim->dev, sizeof(*mux), GFP_KERNEL);
	struct pinctrl_dev *pctl;
	int err;

	if (!mux)
		return -ENOMEM;
	for (unsigned int i = 0; i < SIM_LINES; i++) {
		mux->names[i] = devm_kasprintf(sim->dev, GFP_KERNEL, "gpio%u", i);
		if (!mux->names[i])
			return -ENOMEM;
		mux->pins[i] = (struct pinctrl_pin_desc)PINCTRL_PIN(i, mux->names[i]);
	}
	mux->desc = (struct pinctrl_desc) {
		.name = dev_name(sim->dev),
		.pins = mux->pins,
		.npins = SIM_LINES,
		.pctlops = &group_ops,
		.pmxops = &function_ops,
	};
	pctl = devm_pinctrl_register(sim->dev, &mux->desc, mux);
	if (IS_ERR(pctl))
		return PTR_ERR(pctl);

	err = sim_gpio_add(sim);
	if (err)
		return err;
	sim->gpio.request = gpiochip_generic_request;
	sim->gpio.free = gpiochip_generic_free;
	return gpiochip_add_pin_range(&sim->gpio, dev_name(sim->dev), 0, 0, SIM_LINES);
}
