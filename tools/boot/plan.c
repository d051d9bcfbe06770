// SPDX-License-Identifier: GPL-2.0
/* What one of our overlays makes of a line's parameters. */
#include "boot.h"

static const struct model models[] = {
#define MODEL(name, controller, ...) { name, #controller, __VA_ARGS__ },
#include "../../drivers/models.h"
};

/* The compatible of a node, without its vendor. */
static const char *chip_of(const struct node *node)
{
	const char *comma = strchr(string_of(node, "compatible"), ',');

	return comma ? comma + 1 : "";
}

/* Look a model up by its compatible, without the vendor. Return NULL if it is unknown. */
const struct model *find_model(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(models); i++)
		if (!strcmp(name, models[i].name))
			return &models[i];
	return NULL;
}

/* Returns false if the panel's compatible is unknown. A backpack's names its expander first. */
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

/* NULL if the overlay is not ours, cannot be found, or makes no panel. */
struct plan *plan_of(const struct request *request)
{
	if (!request->plan && request->is_ours && overlay_of(request))
		((struct request *)request)->plan = make_plan(request);
	return request->plan;
}

/* Whether its controller or its expander is among @chips, which have | between them. */
bool has_chip(const struct request *request, const char *chips)
{
	const struct plan *plan = plan_of(request);

	return plan && (find_choice(plan->model->controller, chips) >= 0 ||
			find_choice(plan->expander, chips) >= 0);
}

/* On I2C; or the number of its SPI select. */
long address_of(const struct request *request)
{
	return cell_of(plan_of(request)->device, "reg", 0);
}

/* The fragment that puts the device on a controller of the board's; NULL if GPIO pins do that job. */
struct node *bus_of(const struct plan *plan)
{
	if (!plan->device || plan->device->parent->parent->parent != plan->root)
		return NULL;
	return plan->device->parent->parent;
}

/* How the path of the panel's node ends, once the overlay is applied. */
static const char *node_name_of(const struct request *request)
{
	const struct node *node = plan_of(request)->panel;
	const char *path = "", *above;

	for (; strcmp(node->name, "__overlay__"); node = node->parent)
		path = format("/%s%s", node->name, path);
	above = string_of(node->parent, "target-path");
	return *above == '/' && above[1] ? format("%s%s", above, path) : path;
}

/* Tell whether a panel of the running device tree has the request's E, select or address. */
bool is_live_panel(const struct panel *panel, const struct request *request)
{
	const char *node = realpath(format("%s/of_node", panel->path), NULL);

	return node && plan_of(request) && ends_with(node, node_name_of(request));
}
