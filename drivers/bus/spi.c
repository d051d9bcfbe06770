// SPDX-License-Identifier: GPL-2.0
/*
 * Drive an ST7920 in serial mode, over SPI. Each instruction or data byte (a "word") takes 16 SPI
 * clock cycles. The chip has no buffer, so it must execute each word before the next one arrives.
 * There are two ways to give it that time:
 *
 * - If the SPI controller honours the requested speed, the clock is slowed until 16 cycles take as
 *   long as one instruction. Consecutive words are then sent in one transfer.
 * - With other SPI controllers, each word is sent as a separate message, followed by a pause.
 */
#include <linux/gpio/consumer.h>
#include <linux/spi/spi.h>

#include "../compat.h"
#include "backend.h"

/*
 * A sync byte consists of five 1 bits, R/W, RS and a 0 bit. One sync byte can be followed by any
 * number of instructions, or by any number of RAM bytes.
 */
#define SYNC_INSTRUCTIONS	0xf8
#define SYNC_RAM		0xfa
#define WORD_CLOCKS		16
/* Bytes needed to send one word: a sync byte, and then one byte for each nibble */
#define MAX_WORD_BYTES		3
#define MAX_WORD_BITS		(MAX_WORD_BYTES * BITS_PER_BYTE)
/* The chip's minimum SCLK period, with a 2.7 V supply */
#define MIN_CYCLE_NS		600
/*
 * The spi-gpio driver in the Pi's kernel honours speeds up to this value. If asked for a higher
 * speed, it runs as fast as it can.
 */
#define MAX_BITWISE_HZ		1000000
#define BUFFER_BYTES		1024

/**
 * struct parlcd_spi - an ST7920 on an SPI bus
 * @bus: the common bus state, which the higher layers use
 * @spi: the SPI device
 * @found_mode: the device's SPI mode before this driver changed it
 * @select_toggled: this driver has inverted the polarity of the chip select GPIO
 * @clock: timing state for the pauses between messages
 * @tuned_ns: the execution time for which @hz, @paced and @bitwise were chosen; 0 if not yet chosen
 * @hz: the SPI speed to request
 * @paced: at @hz, sending a word takes as long as executing an instruction
 * @bitwise: the SPI controller may be too fast for the chip, so each bit is followed by a delay
 * @ready: when the chip will have executed the last word sent
 * @error: the first error since serial_wake()
 * @sync: the last sync byte in @bytes, or 0
 * @length: number of bytes in @bytes
 * @room: maximum number of bytes in one transfer
 * @bytes: the bytes for the next message; allocated separately so that they are safe for DMA
 * @ignored: a dummy receive buffer; NULL if the SPI controller cannot receive while it sends
 * @transfers: the transfers that make up a message
 */
struct parlcd_spi {
	struct parlcd_bus bus;
	struct spi_device *spi;
	u32 found_mode;
	bool select_toggled;
	struct parlcd_clock clock;
	u32 tuned_ns, hz;
	bool paced, bitwise;
	ktime_t ready;
	int error;
	u8 sync;
	unsigned int length, room;
	u8 *bytes, *ignored;
	struct spi_transfer transfers[MAX_WORD_BITS];
};

static struct parlcd_spi *to_serial(struct parlcd_bus *bus)
{
	return container_of(bus, struct parlcd_spi, bus);
}

/* Split the buffered word into one transfer for each bit. Return the number of transfers. */
static unsigned int split_into_bits(struct parlcd_spi *serial)
{
	/*
	 * The delay after each bit is the chip's minimum SCLK period, plus two ticks of the
	 * kernel's clock. The two ticks are a margin: a kernel delay can end one tick early, and
	 * can lose another tick to rounding.
	 */
	u32 delay = min_t(u32, MIN_CYCLE_NS + 2 * serial->clock.tick_ns, U16_MAX);
	unsigned int count = serial->length * BITS_PER_BYTE;
	u8 *bits = serial->bytes + MAX_WORD_BYTES;

	for (unsigned int i = 0; i < count; i++) {
		bits[i] = serial->bytes[i / 8] >> (7 - i % 8) & 1;
		serial->transfers[i] = (struct spi_transfer) {
			.tx_buf = &bits[i],
			.len = 1,
			.bits_per_word = 1,
			.speed_hz = serial->hz,
			.delay = { delay, SPI_DELAY_UNIT_NSECS },
		};
	}
	return count;
}

/* Send the buffered bytes. The chip is busy for @busy_ns afterwards. */
static void send_message(struct parlcd_spi *serial, u32 busy_ns)
{
	unsigned int count = 1;

	if (serial->length && !serial->error) {
		serial->transfers[0] = (struct spi_transfer) {
			.tx_buf = serial->bytes,
			.rx_buf = serial->ignored,
			.len = serial->length,
			.speed_hz = serial->hz,
		};
		if (serial->bitwise)
			count = split_into_bits(serial);
		parlcd_clock_wait(&serial->clock, serial->ready);
		serial->error = spi_sync_transfer(serial->spi, serial->transfers, count);
		serial->ready = parlcd_clock_latest(&serial->clock) + busy_ns;
		/* A bit-banging SPI controller never sleeps, so give other tasks a turn. */
		parlcd_let_others_run(&serial->clock);
	}
	serial->length = 0;
	serial->sync = 0;
}

/*
 * Choose the SPI speed. The ideal speed is the one at which sending a word takes @exec_ns. To test
 * that speed, send one zero bit (a zero byte if the SPI controller cannot send single bits), which
 * the chip ignores. If the controller then reports a higher speed than requested, or no speed, use
 * pauses between words instead. For example, mainline's spi-gpio reports no speed, and runs as fast
 * as the CPU allows.
 */
static void choose_speed(struct parlcd_spi *serial, u32 exec_ns)
{
	struct spi_device *spi = serial->spi;
	u32 fastest = min_not_zero(spi->max_speed_hz, (u32)(NSEC_PER_SEC / MIN_CYCLE_NS));
	bool has_bits = spi_is_bpw_supported(spi, 1);
	struct spi_transfer trial = {
		.tx_buf = serial->bytes,
		.len = 1,
		.bits_per_word = has_bits ? 1 : 8,
		.speed_hz = min_t(u32, NSEC_PER_SEC / DIV_ROUND_UP(exec_ns, WORD_CLOCKS), fastest),
	};
	u32 asked = trial.speed_hz;

	send_message(serial, serial->tuned_ns);
	serial->bytes[0] = 0;
	serial->paced = !spi_sync_transfer(spi, &trial, 1) && trial.effective_speed_hz &&
			trial.effective_speed_hz <= asked;
	serial->bitwise = !serial->paced && has_bits;
	serial->hz = serial->paced ? asked : fastest;
	if (serial->bitwise)
		serial->hz = min_t(u32, serial->hz, MAX_BITWISE_HZ);
	serial->tuned_ns = exec_ns;
}

static void serial_write(struct parlcd_bus *bus, unsigned int chips, unsigned int word, u32 busy_ns)
{
	u8 sync = word & PARLCD_RS ? SYNC_RAM : SYNC_INSTRUCTIONS;
	struct parlcd_spi *serial = to_serial(bus);
	u32 exec_ns = READ_ONCE(bus->exec_ns);

	if (exec_ns != serial->tuned_ns)
		choose_speed(serial, exec_ns);
	if (sync != serial->sync)
		serial->bytes[serial->length++] = sync;
	serial->sync = sync;
	serial->bytes[serial->length++] = word & 0xf0;
	serial->bytes[serial->length++] = word << 4;
	if (busy_ns || !serial->paced || serial->length + MAX_WORD_BYTES > serial->room)
		send_message(serial, busy_ns ?: exec_ns);
}

static int serial_flush(struct parlcd_bus *bus)
{
	struct parlcd_spi *serial = to_serial(bus);

	send_message(serial, serial->tuned_ns);
	parlcd_clock_wait(&serial->clock, serial->ready);
	return serial->error;
}

static int serial_wake(struct parlcd_bus *bus)
{
	struct parlcd_spi *serial = to_serial(bus);

	parlcd_clock_init(&serial->clock);
	serial->tuned_ns = 0;
	serial->error = 0;
	return 0;
}

static const struct parlcd_bus_ops serial_ops = {
	.write = serial_write,
	.flush = serial_flush,
	.wake = serial_wake,
};

/*
 * Restore the SPI mode and the chip select polarity. The device and its chip select GPIO belong to
 * the SPI controller, and another driver may use them later.
 */
static void restore_mode(void *data)
{
	struct parlcd_spi *serial = data;

	if (serial->select_toggled)
		gpiod_toggle_active_low(parlcd_cs_gpio(serial->spi));
	serial->spi->mode = serial->found_mode;
	spi_setup(serial->spi);
}

/*
 * Set the SPI mode. The ST7920's chip select is always active high, whether or not the device-tree
 * node has spi-cs-high.
 */
static int set_mode(struct parlcd_spi *serial)
{
	struct spi_device *spi = serial->spi;
	struct gpio_desc *select = parlcd_cs_gpio(spi);
	int err;

	serial->found_mode = spi->mode;
	err = devm_add_action(&spi->dev, restore_mode, serial);
	if (err)
		return err;

	serial->select_toggled = select && gpiod_is_active_low(select);
	if (serial->select_toggled)
		gpiod_toggle_active_low(select);
	spi->mode |= SPI_CS_HIGH;
	/*
	 * The chip samples each bit on the rising edge of SCLK, so SPI modes 0 and 3 both work.
	 * When a bit-banging controller sends one bit at a time, mode 3 gives longer pulses: SCLK
	 * stays high during the delay after each bit, and low for the time of two GPIO calls. In
	 * mode 0, SCLK would be high for the time of only one GPIO call.
	 */
	if (spi_is_bpw_supported(spi, 1))
		spi->mode |= SPI_MODE_3;
	err = spi_setup(spi);
	if (err)
		return dev_err_probe(&spi->dev, err,
				     "failed to make the chip select active high; try a GPIO chip select (cs-gpios)\n");
	return 0;
}

/*
 * Allocate the transmit buffer, and a receive buffer although the chip sends nothing. Without a
 * receive buffer, the Pi's SPI driver ends a long transfer by spinning in softirq context until its
 * FIFO is empty. At the low speeds used here, that takes milliseconds.
 */
static int allocate_buffers(struct parlcd_spi *serial)
{
	struct spi_device *spi = serial->spi;

	serial->room = min_t(size_t, spi_max_transfer_size(spi), BUFFER_BYTES);
	serial->bytes = devm_kmalloc(&spi->dev, BUFFER_BYTES, GFP_KERNEL);
	if (!serial->bytes)
		return -ENOMEM;
	if (spi->controller->flags & (SPI_CONTROLLER_HALF_DUPLEX | SPI_CONTROLLER_NO_RX) ||
	    spi->mode & (SPI_3WIRE | SPI_NO_RX))
		return 0;
	serial->ignored = devm_kmalloc(&spi->dev, BUFFER_BYTES, GFP_KERNEL);
	return serial->ignored ? 0 : -ENOMEM;
}

struct parlcd_bus *parlcd_spi_get(struct device *dev, const struct parlcd_bus_spec *spec,
				  unsigned int chips)
{
	struct parlcd_spi *serial = devm_kzalloc(dev, sizeof(*serial), GFP_KERNEL);
	int err;

	if (!serial)
		return ERR_PTR(-ENOMEM);
	serial->spi = to_spi_device(dev);
	err = allocate_buffers(serial);
	if (err)
		return ERR_PTR(err);
	err = set_mode(serial);
	if (err)
		return ERR_PTR(err);
	err = parlcd_bus_init(&serial->bus, dev, spec, &serial_ops);
	if (err)
		return ERR_PTR(err);
	return &serial->bus;
}
