// SPDX-License-Identifier: GPL-2.0
/*
 * Queue words (instructions and data bytes) for the GPIO bus, and send them from either a timer or
 * the calling task. A word is "due" once the chips have executed the previous word.
 *
 * Putting a task to sleep and waking it again costs more than sending a word. So if the delays
 * between words are long, a timer callback sends each word, and the task sleeps until the queue is
 * empty. Otherwise the task sends the words itself. Both use the same two steps: prepare_word() and
 * send_word().
 */
#include "../../compat.h"
#include "gpio.h"

/* A queue entry holds the word in its low bits, and the mask of the target chips above them. */
#define CHIPS_SHIFT	9
#define WORD_MASK	GENMASK(CHIPS_SHIFT - 1, 0)

#define FIRST_LEAD_NS	2000
/*
 * To allow for interrupt latency, the timer is set to expire before a word is due, by this much at
 * most. This lead time must be short, because the timer callback busy-waits with interrupts off
 * until the word is due.
 */
#define MAX_LEAD_NS	16000
/*
 * The overhead of a timer interrupt. Entering the interrupt takes up to MAX_LEAD_NS, and leaving it
 * takes about as long. The timer is not used for a delay that is shorter than this overhead.
 */
#define MIN_REST_NS	(2 * MAX_LEAD_NS)

/* Set up a word on the pins without pulsing E, and record when its chips will be ready for it. */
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

/*
 * Set up the first queued word on the pins, or return false if the queue is empty. The word stays
 * in the queue until it has been sent.
 */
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

/* Record that @chips are busy for @busy_ns, counted from the last falling edge of E. */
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

/* Busy-wait until the prepared word is due, then send it and remove it from the queue. */
static inline void send_word(struct parlcd_gpio *gpio)
{
	const struct parlcd_next_word *next = &gpio->queue.next;

	parlcd_strobe_byte(gpio, next->levels, next->due, 0);
	set_busy_as_usual(gpio, next->chips);
	kfifo_skip(&gpio->queue.words);
}

/*
 * Return whether the timer should send the next word.
 *
 * The timer callback runs in an interrupt, where the scheduler cannot limit its CPU time. To leave
 * other programs at least half of the CPU, use the timer only if the pause before the next word is
 * at least as long as one run of the callback. A run is estimated as the time that the previous
 * word took to send, plus the overhead of an interrupt.
 */
static inline bool timer_may_send(struct parlcd_gpio *gpio)
{
	const struct parlcd_next_word *next = &gpio->queue.next;
	ktime_t now = parlcd_clock_read(&gpio->clock);

	if (next->due - now < MIN_REST_NS + (now - gpio->began))
		return false;
	/*
	 * The timer callback must not sleep. So it cannot use a GPIO expander, and it cannot read
	 * the busy flag, because changing a pin's direction may sleep.
	 */
	return !gpio->bus.slow && !parlcd_flag_must_ask(gpio, next->chips);
}

/*
 * Set the timer to expire shortly before the next word is due. Timers cannot use the raw clock, so
 * the deadline is converted to the monotonic clock.
 */
static void set_expiry(struct parlcd_gpio *gpio)
{
	struct parlcd_word_queue *queue = &gpio->queue;
	s64 wait_ns = queue->next.due - gpio->clock.last_read - queue->lead_ns;

	hrtimer_set_expires(&queue->timer, ktime_get() + wait_ns);
}

/* Send the next word. This runs in hard interrupt context, or in a thread under PREEMPT_RT. */
static enum hrtimer_restart parlcd_send_from_timer(struct hrtimer *timer)
{
	struct parlcd_gpio *gpio = container_of(timer, struct parlcd_gpio, queue.timer);
	struct parlcd_word_queue *queue = &gpio->queue;
	s64 early_ns = queue->next.due - parlcd_clock_read(&gpio->clock);

	/*
	 * If the timer has expired much too early, restart it instead of busy-waiting. That can
	 * happen after a long delay, while NTP is speeding up the monotonic clock.
	 */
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
	/*
	 * Pairs with the release store in parlcd_send_from_timer(). A task that reads false here
	 * also sees every change that the timer callback made to the bus state.
	 */
	return smp_load_acquire(&gpio->queue.timer_sends);
}

/* Send words until the queue is empty or the timer takes over. */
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

/* Wait until every queued word has been sent. The caller may then use the GPIO lines. */
void parlcd_queue_drain(struct parlcd_gpio *gpio)
{
	do {
		send_from_task(gpio);
		wait_event_idle(gpio->queue.timer_stopped, !timer_has_lines(gpio));
	} while (!kfifo_is_empty(&gpio->queue.words));
}

/* Queue a word that takes the ordinary time to execute. Do not wait until it has been sent. */
void parlcd_queue_write(struct parlcd_gpio *gpio, unsigned int chips, unsigned int word)
{
	u16 entry = chips << CHIPS_SHIFT | word;

	while (!kfifo_put(&gpio->queue.words, entry))
		parlcd_queue_drain(gpio);
	send_from_task(gpio);
}

/*
 * Prepare a transfer that bypasses the queue. Drain the queue, set up @word on the pins, and wait
 * until @chips are ready. Return the pin levels to use for the pulse.
 */
static unsigned long await_turn(struct parlcd_gpio *gpio, unsigned int chips, unsigned int word)
{
	parlcd_queue_drain(gpio);
	parlcd_let_others_run(&gpio->clock);
	prepare_word(gpio, chips, word);
	parlcd_clock_wait(&gpio->clock, gpio->queue.next.due);
	return gpio->queue.next.levels;
}

/* Send an instruction that takes @busy_ns to execute. @word may include %PARLCD_ONE_STROBE. */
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

/* Cancel the timer. The callback may still be running even after it has woken the task. */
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
