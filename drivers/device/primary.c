// SPDX-License-Identifier: GPL-2.0
/*
 * Choose the primary panel, which is available as /dev/lcd as well as /dev/lcdN. Each panel has a
 * rank that depends only on its device-tree node, and the highest rank wins. The choice is
 * therefore the same at every boot, whichever panel is probed first.
 */
#include <linux/of.h>
#include <linux/workqueue.h>

#include "device.h"

/*
 * How long /dev/lcd stays reserved at boot for a panel that has not been probed yet. The driver for
 * that panel's bus may be loaded later than parlcd.
 */
#define BOOT_WAIT_MS	10000

/*
 * Reasons to prefer a panel as /dev/lcd, weakest first. A panel's rank has one bit set for each
 * reason that applies.
 */
#define RANK_PANEL	BIT(0)
#define RANK_PARALLEL	BIT(1)
#define RANK_CHARACTER	BIT(2)
#define RANK_PRIMARY	BIT(3)

/*
 * Protects the variables below. Never take it in open(), which runs with the misc core's lock held.
 */
static DEFINE_MUTEX(lock);
/* List of the panels that are bound to the driver */
static LIST_HEAD(panels);
static struct parlcd *primary;
/* While the system boots, /dev/lcd is reserved for the highest-ranking panel in the device tree. */
static bool is_booting = true, has_probed;

/* Return the rank of a device-tree node, or 0 if the node is not an enabled panel. */
static unsigned int rank_of(const struct device_node *node)
{
	const char *compatible = "";
	unsigned int rank = RANK_PANEL;

	of_property_read_string(node, "compatible", &compatible);
	if (!str_has_prefix(compatible, PARLCD_VENDOR) || !of_device_is_available(node))
		return 0;
	if (of_find_property(node, "enable-gpios", NULL))
		rank |= RANK_PARALLEL;
	if (!parlcd_model_is_graphic(compatible + strlen(PARLCD_VENDOR)))
		rank |= RANK_CHARACTER;
	if (of_property_read_bool(node, "gifar,primary"))
		rank |= RANK_PRIMARY;
	return rank;
}

/* Return whether @one ranks above @other. In a tie, the earlier node in the device tree wins. */
static bool wins_over(const struct device_node *one, const struct device_node *other)
{
	struct device_node *node;

	if (rank_of(one) != rank_of(other))
		return rank_of(one) > rank_of(other);
	for_each_node_with_property(node, "compatible")
		if (node == one || node == other)
			break;
	of_node_put(node);
	return node == one && one != other;
}

/* Return whether /dev/lcd is reserved for a panel, bound or not, that ranks above panel @own. */
static bool is_kept_from(const struct device_node *own)
{
	struct device_node *node;

	for_each_node_with_property(node, "compatible")
		if ((is_booting || rank_of(node) & RANK_PRIMARY) && wins_over(node, own))
			break;
	of_node_put(node);
	return node;
}

static struct device_node *node_of(const struct parlcd *lcd)
{
	return lcd->panel.dev->of_node;
}

/* Give /dev/lcd to the highest-ranking bound panel, unless it is reserved for another panel. */
static void choose_primary(void)
{
	struct parlcd *lcd, *best = NULL;

	lockdep_assert_held(&lock);
	list_for_each_entry(lcd, &panels, link)
		if (!best || wins_over(node_of(lcd), node_of(best)))
			best = lcd;
	if (!best || best == primary || is_kept_from(node_of(best)))
		return;
	if (primary)
		parlcd_text_remove_alias(primary->text);
	primary = parlcd_text_add_alias(best->text) ? NULL : best;
}

static void parlcd_end_boot_wait(struct work_struct *work)
{
	mutex_lock(&lock);
	is_booting = false;
	choose_primary();
	mutex_unlock(&lock);
}

static DECLARE_DELAYED_WORK(boot_wait, parlcd_end_boot_wait);

/*
 * Remove a panel's device nodes. /dev/lcd is reassigned last, so a program that sees it move to
 * another panel can also see that the old panel has gone.
 */
static void remove_nodes(void *data)
{
	struct parlcd *lcd = data;

	mutex_lock(&lock);
	list_del(&lcd->link);
	if (lcd == primary) {
		parlcd_text_remove_alias(lcd->text);
		primary = NULL;
	}
	parlcd_text_unregister(lcd->text);
	choose_primary();
	mutex_unlock(&lock);
}

/* Register /dev/lcdN, and also /dev/lcd if this panel is chosen as the primary panel. */
int parlcd_add_text_nodes(struct parlcd *lcd)
{
	int err;

	err = parlcd_text_register(lcd->text, parlcd_groups);
	if (err)
		return err;
	mutex_lock(&lock);
	has_probed = true;
	list_add_tail(&lcd->link, &panels);
	choose_primary();
	mutex_unlock(&lock);
	return devm_add_action_or_reset(lcd->panel.dev, remove_nodes, lcd);
}

/* Handle a failed probe. If /dev/lcd was reserved for that panel, stop waiting for it. */
void parlcd_primary_give_up(struct device *dev)
{
	bool was_awaited;

	mutex_lock(&lock);
	was_awaited = is_booting && !is_kept_from(dev->of_node);
	mutex_unlock(&lock);
	if (was_awaited)
		parlcd_end_boot_wait(NULL);
}

/*
 * Start the timer that ends the boot-time reservation of /dev/lcd. Call this after registering the
 * platform, SPI and I2C drivers. If no panel has been bound by then, the reservation is not keeping
 * any panel waiting, so end it at once.
 */
void parlcd_primary_init(void)
{
	if (READ_ONCE(has_probed))
		schedule_delayed_work(&boot_wait, msecs_to_jiffies(BOOT_WAIT_MS));
	else
		parlcd_end_boot_wait(NULL);
}

void parlcd_primary_exit(void)
{
	cancel_delayed_work_sync(&boot_wait);
}
