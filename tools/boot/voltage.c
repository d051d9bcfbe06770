// SPDX-License-Identifier: GPL-2.0
/*
 * Warn about voltages that can cause damage: the wrong supply for a panel, and 5 V on the GPIO pins
 * during readback. Readback is the option that lets the driver read from the panel.
 */
#include "boot.h"

#define GPIO_MILLIVOLTS	3300

/* Print the panel's supply voltage, if it is known for this model. */
void say_supply(const struct plan *plan)
{
	if (plan->model->millivolts > GPIO_MILLIVOLTS)
		say("This panel needs a 5 V supply on its VDD pin.");
	else if (plan->model->millivolts)
		say("This panel needs a 3.3 V supply on its VDD pin. A 5 V supply can destroy it.");
}

/*
 * Warn that a panel with readback may drive 5 V into the GPIO pins, unless it is known to run on
 * 3.3 V. Return whether there was a warning. This is not an error, because the wiring may have a
 * level shifter.
 */
bool warn_of_reads(const char *place, const struct model *model)
{
	if (model->millivolts && model->millivolts <= GPIO_MILLIVOLTS)
		return false;
	doubt("Warning: %s has readback enabled, and %s "
	      "When the driver reads from a 5 V panel, the panel puts 5 V on the GPIO pins, which can destroy the %s.\n"
	      "Use readback only %swith a two-way level shifter, such as a 74LVC8T245, on the data pins. "
	      "Otherwise, remove the parameter readback, and wire the panel's R/W pin to ground.",
	      place,
	      model->millivolts ? "this panel runs on 5 V." :
				  "most panels of this kind run on 5 V.",
	      board == ANY_BOARD || (board == THIS_BOARD && !find_boot()) ? "board" : "Pi",
	      model->millivolts ? "" : "on a 3.3 V panel, or ");
	return true;
}

/*
 * Warn if a dtoverlay line enables readback on a panel that may run on 5 V. Return true if a
 * warning was printed. A panel behind an I2C expander needs no warning, because it never drives a
 * GPIO pin.
 */
bool check_readback(const struct request *request)
{
	const struct plan *plan = plan_of(request);

	if (plan->device || !property_of(plan->panel, "gifar,readback"))
		return false;
	return warn_of_reads(place_in_sentence(request->line), plan->model);
}
