// SPDX-License-Identifier: GPL-2.0
/*
 * An SPI controller like a Raspberry Pi's: its clock is an even fraction of 250 MHz, and the caller
 * sleeps until a transfer is over. With bus-hz it has that one speed, and reports none. With
 * half-duplex it cannot receive while it sends. With pi-gpio it is the spi-gpio of the Pi's kernel,
 * on a fast board: it sends words of any size, reports no speed, and has no delays above 1 MHz.
 * With cs-gpios its own select leads nowhere, and the panel's is on a line of its GPIO chip.
 */
#include <linux/bottom_half.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "sim.h"

#define CORE_HZ		250000000
#define CORE_NS		4
#define PI_GPIO_MAX_HZ	1000000
#define PI_GPIO_CALL_NS	50
#define DMA_BYTES	96
#define FIFO_BYTES	64
#define PIECE_BITS	256

static void set_select(struct spi_device *spi, bool level)
{
	struct sim *sim = spi_controller_get_devdata(spi->controller);
	unsigned long flags = sim_enter(sim);

	sim_serial_drive(sim, (sim->levels & ~BIT(PIN_RS)) | level << PIN_RS);
	sim_leave(sim, flags);
}

/* After sending by DMA with nothing to receive, the Pi's driver waits so for the FIFO to empty. */
static void spin_in_softirq(struct sim *sim, u64 until)
{
	local_bh_disable();
	while (sim_clock_read(&sim->clock) < until)
		cpu_relax();
	local_bh_enable();
}

/* A real controller needs no processor to shift its bits, so playing them may hold nobody up. */
static unsigned long give_way(struct sim *sim, unsigned long flags)
	__must_hold(&sim->lock)
{
	u64 now = sim->now;

	sim_leave(sim, flags);
	cond_resched();
	flags = sim_enter(sim);
	sim_set_clock(sim, now);
	return flags;
}

static int transfer(struct spi_controller *host, struct spi_device *spi, struct spi_transfer *part)
{
	struct sim *sim = spi_controller_get_devdata(host);
	u32 divider = DIV_ROUND_UP(CORE_HZ / 2, sim->bus_hz ?: part->speed_hz);
	u32 half = divider * CORE_NS, bits = part->bits_per_word, rest;
	const u8 *bytes = part->tx_buf;
	unsigned long flags;
	u64 began, end;

	if (sim->nak_in && !--sim->nak_in)
		return -ETIMEDOUT;
	if (sim->is_pi_gpio && part->speed_hz > PI_GPIO_MAX_HZ)
		half = PI_GPIO_CALL_NS;
	if (!sim->bus_hz && !sim->is_pi_gpio)
		part->effective_speed_hz = CORE_HZ / 2 / divider;
	flags = sim_enter(sim);
	began = sim->now;
	rest = sim->levels & ~(BIT(PIN_RW) | BIT(PIN_E));
	for (u32 i = 0; i < bits * part->len; i++) {
		u32 levels = rest | (bytes[i / bits] >> (bits - 1 - i % bits) & 1) << PIN_RW;

		if (i % PIECE_BITS == PIECE_BITS - 1)
			flags = give_way(sim, flags);
		sim_serial_drive(sim, levels);
		sim->now += half;
		sim_serial_drive(sim, levels | BIT(PIN_E));
		sim->now += half;
	}
	sim_serial_drive(sim, sim->levels & ~BIT(PIN_E));
	end = sim->now;
	if (part->len >= DMA_BYTES && !part->rx_buf && !(host->flags & SPI_CONTROLLER_HALF_DUPLEX))
		sim->now -= 2 * half * 8 * FIFO_BYTES;
	sim_end_message(sim, began, flags);
	spin_in_softirq(sim, end);
	return 0;
}

int sim_spi_add(struct sim *sim)
{
	struct spi_controller *host = __devm_spi_alloc_controller(sim->dev, 0, false);

	if (!host)
		return -ENOMEM;
	spi_controller_set_devdata(host, sim);
	host->dev.of_node = sim->dev->of_node;
	host->bus_num = -1;
	host->num_chipselect = 2;
	sim->is_pi_gpio = device_property_read_bool(sim->dev, "pi-gpio");
	host->mode_bits = SPI_CS_HIGH | (sim->is_pi_gpio ? SPI_MODE_3 : 0);
	host->bits_per_word_mask = SPI_BPW_RANGE_MASK(sim->is_pi_gpio ? 1 : 8, 8);
	if (device_property_read_bool(sim->dev, "half-duplex"))
		host->flags = SPI_CONTROLLER_HALF_DUPLEX;
	host->use_gpio_descriptors = device_property_present(sim->dev, "cs-gpios");
	if (!host->use_gpio_descriptors)
		host->set_cs = set_select;
	host->transfer_one = transfer;
	return devm_spi_register_controller(sim->dev, host);
}
