// SPDX-License-Identifier: GPL-2.0
/* The one place from which a panel's bus is driven. The latest content wins. */
#include <linux/device.h>

#include "parlcd.h"

/* May be called in any context, and after the device has gone. */
void parlcd_changed(struct parlcd *lcd)
{
	queue_work(lcd->queue, &lcd->update);
}

/* Wait until the glass has all that parlcd_changed() was called for. */
void parlcd_sync(struct parlcd *lcd)
{
	flush_work(&lcd->update);
}

/* For the worker itself: run again after @delay, or sooner if that is already arranged. */
void parlcd_update_in(struct parlcd *lcd, unsigned long delay)
{
	if (!delayed_work_pending(&lcd->timer) ||
	    time_before(jiffies + delay, lcd->timer.timer.expires))
		mod_delayed_work(lcd->queue, &lcd->timer, delay);
}

static void parlcd_timer(struct work_struct *work)
{
	parlcd_changed(container_of(work, struct parlcd, timer.work));
}

/* Copy the text, and begin a scene with the picture. Returns whether the panel is blanked. */
bool parlcd_snapshot(struct parlcd *lcd, struct parlcd_screen *screen, struct parlcd_scene *scene)
{
	bool blanked = READ_ONCE(lcd->fb.blanked) || READ_ONCE(lcd->asleep);

	parlcd_fb_snapshot(lcd, scene->dots);
	parlcd_text_snapshot(lcd, screen);
	scene->on = screen->display && !blanked;
	return blanked;
}

static void parlcd_update(struct work_struct *work)
{
	struct parlcd *lcd = container_of(work, struct parlcd, update);
	unsigned int inits = lcd->screen.inits;
	u64 transfers = lcd->bus.transfers, began;
	bool blanked;

	if (!parlcd_is_running(lcd))
		return;

	mutex_lock(&lcd->lock);
	blanked = parlcd_snapshot(lcd, &lcd->screen, &lcd->scene);
	mutex_unlock(&lcd->lock);
	parlcd_text_render(lcd);

	began = ktime_get_ns();
	if (!lcd->started || lcd->screen.inits != inits)
		parlcd_controller_start(&lcd->controller, &lcd->scene);
	if (!lcd->started) {
		parlcd_repair_examine(lcd);
		parlcd_repair_start(lcd);
	}
	lcd->started = true;
	parlcd_controller_show(&lcd->controller, &lcd->scene);
	parlcd_bus_drain(&lcd->bus);

	lcd->counts.wakeups++;
	if (lcd->bus.transfers != transfers) {
		lcd->counts.frames++;
		lcd->counts.bus_ns += ktime_get_ns() - began;
	}
	parlcd_light_update(lcd, blanked);
}

void parlcd_worker_start(struct parlcd *lcd)
{
	if (parlcd_bus_power_up(&lcd->bus) || lcd->supply)
		parlcd_controller_was_reset(&lcd->controller);
	parlcd_flag_use(&lcd->bus, false);
	lcd->started = false;
	/* Pairs with parlcd_is_running(). */
	smp_store_release(&lcd->running, true);
	parlcd_changed(lcd);
	parlcd_sync(lcd);
}

/* Send what is pending, and then leave the bus to the caller. */
void parlcd_worker_stop(struct parlcd *lcd)
{
	/* A mapping may have been written to since deferred I/O last looked. */
	parlcd_fb_damage(lcd, 0, PARLCD_MAX_SIDE);
	parlcd_changed(lcd);
	parlcd_sync(lcd);

	WRITE_ONCE(lcd->running, false);
	flush_workqueue(lcd->queue);
	cancel_delayed_work_sync(&lcd->timer);
	cancel_delayed_work_sync(&lcd->repair.work);
	parlcd_controller_stop(&lcd->controller);
	parlcd_bus_drain(&lcd->bus);
}

int parlcd_worker_init(struct parlcd *lcd)
{
	lcd->controller.type = lcd->model->type;
	lcd->controller.glass = &lcd->glass;
	lcd->controller.bus = &lcd->bus;
	INIT_WORK(&lcd->update, parlcd_update);
	INIT_DELAYED_WORK(&lcd->timer, parlcd_timer);
	lcd->queue = alloc_ordered_workqueue("parlcd", WQ_HIGHPRI);
	return lcd->queue ? 0 : -ENOMEM;
}

void parlcd_worker_free(struct parlcd *lcd)
{
	if (lcd->queue)
		destroy_workqueue(lcd->queue);
}
