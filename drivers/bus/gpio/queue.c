// SPDX-License-Identifier: GPL-2.0
/*
 * Words on their way to the GPIO lines, and who sends them.
 *
 * To put a task to sleep and wake it again costs more than to send a word. So while the waits are
 * long, each word is sent from the expiry of a timer, and the task sleeps until the queue is empty.
 * The task sends the other words itself, in the same two steps: prepare_word() and send_word().
 */
#include "../../compat.h"
#include "gpio.h"

/* A queued word has the mask of its chips above its own bits. */
#define CHIPS_SHIFT	9
#define WORD_MASK	GENMASK(CHIPS_SHIFT - 1, 0)

#define FIRST_LEAD_NS	2000
/* The timer spins for what is left of its lead, with interrupts off. */
#define MAX_LEAD_NS	16000
/* Leaving an interrupt takes about as long as entering it. */
#define MIN_REST_NS	(2 * MAX_LEAD_NS)

/* Put a word on the lines, all but its strobe, and note when its chips can take it. */
static void prepare_word(struct parlcd_gpio *gpio, unsigned int chips, unsigned int word)
{
	struct parlcd_next_word *next = &gpio->queue.next;

	next->chips = chips;
	next->levels = word;
	next->due = 0;
	for (; chips; chips &= chips - 1) {
		next->levels |= gpio->select[__ffs(chips)];
		next->due = max(next->due, gpio->ready[__ffs(chips)]);
	}
	parlcd_strobe_set_up(gpio, next->levels);
}

/* Returns false if the queue is empty. The word stays queued until it has been sent. */
static inline bool prepare_queued_word(struct parlcd_gpio *gpio)
{
	u16 entry;

	if (kfifo_is_empty(&gpio->queue.words))
		return false;
	/* Pairs with the write barrier in kfifo_put(). */
	smp_rmb();
	if (!kfifo_peek(&gpio->queue.words, &entry))
		return false;
	prepare_word(gpio, entry >> CHIPS_SHIFT, entry & WORD_MASK);
	return true;
}

/* The chips have been at work since E last fell. Note when they will have done. */
static void set_busy(struct parlcd_gpio *gpio, unsigned int chips, u32 busy_ns)
{
	for (; chips; chips &= chips - 1)
		gpio->ready[__ffs(chips)] = ktime_add_ns(gpio->fell, busy_ns);
}

static void set_busy_as_usual(struct parlcd_gpio *gpio, unsigned int chips)
{
	if (!gpio->polls || !parlcd_flag_pace(gpio, chips))
		set_busy(gpio, chips, READ_ONCE(gpio->bus.exec_ns));
}

/* Send the queued word that has been prepared. It spins for what is left of the wait. */
static inline void send_word(struct parlcd_gpio *gpio)
{
	const struct parlcd_next_word *next = &gpio->queue.next;

	parlcd_strobe_byte(gpio, next->levels, next->due, 0);
	set_busy_as_usual(gpio, next->chips);
	kfifo_skip(&gpio->queue.words);
}

/*
 * Time in an interrupt is beyond the scheduler's reach. So the timer takes a word only if the wait
 * for it leaves other programs as much time as the word before has cost.
 */
static inline bool timer_may_send(struct parlcd_gpio *gpio)
{
	const struct parlcd_next_word *next = &gpio->queue.next;
	ktime_t now = parlcd_clock_read(&gpio->clock);

	if (next->due - now < MIN_REST_NS + (now - gpio->began))
		return false;
	/* A call to an expander sleeps, and so may turning the data lines round to read. */
	return !gpio->bus.slow && !parlcd_flag_must_ask(gpio, next->chips);
}

/* Timers cannot run on the raw clock, so the wait is carried over to the monotonic one. */
static void set_expiry(struct parlcd_gpio *gpio)
{
	struct parlcd_word_queue *queue = &gpio->queue;
	s64 wait_ns = queue->next.due - gpio->clock.last_read - queue->lead_ns;

	hrtimer_set_expires(&queue->timer, ktime_get() + wait_ns);
}

/* It runs in a hard interrupt, or under PREEMPT_RT in the timers' thread. */
static enum hrtimer_restart parlcd_send_from_timer(struct hrtimer *timer)
{
	struct parlcd_gpio *gpio = container_of(timer, struct parlcd_gpio, queue.timer);
	struct parlcd_word_queue *queue = &gpio->queue;
	s64 early_ns = queue->next.due - parlcd_clock_read(&gpio->clock);

	/* While NTP hurries the monotonic clock, a long wait ends far too soon. */
	if (early_ns > MIN_REST_NS) {
		set_expiry(gpio);
		return HRTIMER_RESTART;
	}
	send_word(gpio);
	queue->lead_ns = parlcd_adjust_lead(queue->lead_ns, early_ns <= 0, MAX_LEAD_NS);

	if (prepare_queued_word(gpio) && timer_may_send(gpio)) {
		set_expiry(gpio);
		return HRTIMER_RESTART;
	}
	/* Pairs with timer_has_lines(). */
	smp_store_release(&queue->timer_sends, false);
	wake_up(&queue->timer_stopped);
	return HRTIMER_NORESTART;
}

static bool timer_has_lines(struct parlcd_gpio *gpio)
{
	/* Once the timer has stopped, all that it did to the bus's state must be seen. */
	return smp_load_acquire(&gpio->queue.timer_sends);
}

/* Send words until there is none left, or the timer has taken over. */
static inline void send_from_task(struct parlcd_gpio *gpio)
{
	struct parlcd_word_queue *queue = &gpio->queue;

	while (!timer_has_lines(gpio) && prepare_queued_word(gpio)) {
		if (timer_may_send(gpio)) {
			queue->timer_sends = true;
			set_expiry(gpio);
			hrtimer_start_expires(&queue->timer, HRTIMER_MODE_ABS);
			return;
		}
		parlcd_clock_approach(&gpio->clock, queue->next.due);
		send_word(gpio);
		parlcd_let_others_run(&gpio->clock);
	}
}

/* Wait until every word has been sent. The lines are then the caller's. */
void parlcd_queue_drain(struct parlcd_gpio *gpio)
{
	do {
		send_from_task(gpio);
		wait_event_idle(gpio->queue.timer_stopped, !timer_has_lines(gpio));
	} while (!kfifo_is_empty(&gpio->queue.words));
}

/* Send an ordinary word, now or later. */
void parlcd_queue_write(struct parlcd_gpio *gpio, unsigned int chips, unsigned int word)
{
	u16 entry = chips << CHIPS_SHIFT | word;

	while (!kfifo_put(&gpio->queue.words, entry))
		parlcd_queue_drain(gpio);
	send_from_task(gpio);
}

/* For a transfer that bypasses the queue: wait for the words before it, and then for its chips. */
static unsigned long await_turn(struct parlcd_gpio *gpio, unsigned int chips, unsigned int word)
{
	parlcd_queue_drain(gpio);
	parlcd_let_others_run(&gpio->clock);
	prepare_word(gpio, chips, word);
	parlcd_clock_wait(&gpio->clock, gpio->queue.next.due);
	return gpio->queue.next.levels;
}

/* Send an instruction that takes a time of its own. It may be a lone strobe. */
void parlcd_queue_write_slow(struct parlcd_gpio *gpio, unsigned int chips, unsigned int word,
			     u32 busy_ns)
{
	unsigned long levels = await_turn(gpio, chips, word & WORD_MASK);

	if (word & PARLCD_ONE_STROBE)
		parlcd_strobe_pulse(gpio, levels, 0, 0);
	else
		parlcd_strobe_byte(gpio, levels, 0, 0);
	set_busy(gpio, chips, busy_ns);
}

u8 parlcd_queue_read(struct parlcd_gpio *gpio, unsigned int chip)
{
	unsigned long levels = await_turn(gpio, BIT(chip), PARLCD_READ | PARLCD_RS);
	u8 byte = parlcd_strobe_byte(gpio, levels, 0, 0xff);

	set_busy_as_usual(gpio, BIT(chip));
	return byte;
}

/* The timer's function may not have returned yet, though it has let the task go on. */
static void cancel_timer(void *timer)
{
	hrtimer_cancel(timer);
}

int parlcd_queue_init(struct parlcd_gpio *gpio)
{
	struct parlcd_word_queue *queue = &gpio->queue;

	INIT_KFIFO(queue->words);
	init_waitqueue_head(&queue->timer_stopped);
	hrtimer_setup(&queue->timer, parlcd_send_from_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	queue->lead_ns = FIRST_LEAD_NS;
	return devm_add_action_or_reset(gpio->bus.dev, cancel_timer, &queue->timer);
}
