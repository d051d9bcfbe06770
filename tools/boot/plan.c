// SPDX-License-Identifier: GPL-2.0
/*
 * Work out which panel a request (a dtoverlay line with its parameters) describes, by applying the
 * parameters to the overlay. The resulting description of the panel is called a plan.
 */
#include "boot.h"

static const struct model models[] = {
#define MODEL(name, controller, ...) { name, #controller, __VA_ARGS__ },
#include "../../drivers/models.h"
};

/* Return a node's compatible string without the vendor prefix. */
static const char *chip_of(const struct node *node)
{
	const char *comma = strchr(string_of(node, "compatible"), ',');

	return comma ? comma + 1 : "";
}

/* Find a model by its compatible string, without the vendor prefix. Return NULL if unknown. */
const struct model *find_model(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(models); i++)
		if (!strcmp(name, models[i].name))
			return &models[i];
	return NULL;
}

/*
 * Fill in the plan's model and size from the panel's compatible string. Return false if the model
 * is unknown. If the panel is behind a PCF8574 I2C expander, the string names the expander first,
 * as in pcf8574-hd44780.
 */
static bool read_model(struct plan *plan)
{
	const char *name = chip_of(plan->panel);
	const struct model *model;

	if (starts_with(name, "pcf8574-")) {
		plan->expander = "pcf8574";
		name = format("generic%s", strchr(name, '-'));
	}
	model = find_model(name);
	if (!model)
		return false;
	plan->model = model;
	plan->columns = cell_of(plan->panel, "display-width-chars", model->columns);
	plan->rows = cell_of(plan->panel, "display-height-chars", model->rows);
	plan->width = cell_of(plan->panel, "gifar,width-dots", model->width);
	plan->height = cell_of(plan->panel, "gifar,height-dots", model->height);
	return true;
}

static struct plan *make_plan(const struct request *request)
{
	struct plan *plan = allocate(1, sizeof(*plan));

	plan->root = load_overlay(overlay_of(request));
	mark_pins(plan->root);
	for (const struct setting *setting = request->settings; setting; setting = setting->next)
		if (is_ever_read(setting->line))
			apply_parameter(plan->root, setting->name, setting->value);
	join_fragments(plan->root);

	for (struct node *node = plan->root; node; node = next_node(node, plan->root))
		if (starts_with(string_of(node, "compatible"), "gifar,"))
			plan->panel = node;
	plan->device = node_with_label(plan->root, reference_of(plan->panel, "enable-gpios"));
	plan->expander = chip_of(plan->device);
	if (property_of(plan->panel, "reg"))
		plan->device = plan->panel;
	plan->is_on_i2c = plan->device && !property_of(plan->device, "spi-max-frequency");
	return read_model(plan) ? plan : NULL;
}

/*
 * Return a description of the panel that a request creates. Return NULL if the overlay is not one
 * of parlcd's, cannot be found, or contains no known panel.
 */
struct plan *plan_of(const struct request *request)
{
	if (!request->plan && request->is_ours && overlay_of(request))
		((struct request *)request)->plan = make_plan(request);
	return request->plan;
}

/* Return true if the panel's LCD controller or I2C expander is in @chips, a list separated by |. */
bool has_chip(const struct request *request, const char *chips)
{
	const struct plan *plan = plan_of(request);

	return plan && (find_choice(plan->model->controller, chips) >= 0 ||
			find_choice(plan->expander, chips) >= 0);
}

/* Return the panel's I2C address, or its SPI chip select number. */
long address_of(const struct request *request)
{
	return cell_of(plan_of(request)->device, "reg", 0);
}

/*
 * Return the overlay fragment that attaches the device to one of the board's I2C or SPI
 * controllers. Return NULL if the panel is driven through GPIO pins instead.
 */
struct node *bus_of(const struct plan *plan)
{
	if (!plan->device || plan->device->parent->parent->parent != plan->root)
		return NULL;
	return plan->device->parent->parent;
}

/* Return the last part of the path that the panel's node will have in the running device tree. */
static const char *node_name_of(const struct request *request)
{
	const struct node *node = plan_of(request)->panel;
	const char *path = "", *above;

	for (; strcmp(node->name, "__overlay__"); node = node->parent)
		path = format("/%s%s", node->name, path);
	above = string_of(node->parent, "target-path");
	return *above == '/' && above[1] ? format("%s%s", above, path) : path;
}

/*
 * Return true if the request describes @panel, which exists on the running system. It is enough to
 * compare device-tree paths, because the name of a panel's node contains its E (enable) pin, chip
 * select or address.
 */
bool is_live_panel(const struct panel *panel, const struct request *request)
{
	const char *node = realpath(format("%s/of_node", panel->path), NULL);

	return node && plan_of(request) && ends_with(node, node_name_of(request));
}
