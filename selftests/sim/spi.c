// SPDX-License-Identifier: GPL-2.0
/*
 * An SPI controller like a Raspberry Pi's: its clock is an even fraction of 250 MHz, and the caller
 * sleeps until a transfer is over. With bus-hz it has that one speed, and reports none.
 */
#include <linux/spi/spi.h>

#include "sim.h"

#define CORE_HZ		250000000
#define CORE_NS		4

static void set_select(struct spi_device *spi, bool level)
{
	struct sim *sim = spi_controller_get_devdata(spi->controller);
	unsigned long flags = sim_enter(sim);

	sim_serial_drive(sim, (sim->levels & ~BIT(PIN_RS)) | level << PIN_RS);
	sim_leave(sim, flags);
}

static int transfer(struct spi_controller *host, struct spi_device *spi, struct spi_transfer *part)
{
	struct sim *sim = spi_controller_get_devdata(host);
	u32 divider = DIV_ROUND_UP(CORE_HZ / 2, sim->bus_hz ?: part->speed_hz);
	u32 half = divider * CORE_NS, rest;
	const u8 *bytes = part->tx_buf;
	unsigned long flags;
	u64 began;

	if (sim->nak_in && !--sim->nak_in)
		return -ETIMEDOUT;
	if (!sim->bus_hz)
		part->effective_speed_hz = CORE_HZ / 2 / divider;
	flags = sim_enter(sim);
	began = sim->now;
	rest = sim->levels & ~(BIT(PIN_RW) | BIT(PIN_E));
	for (u32 i = 0; i < 8 * part->len; i++) {
		u32 levels = rest | (bytes[i / 8] >> (7 - i % 8) & 1) << PIN_RW;

		sim_serial_drive(sim, levels);
		sim->now += half;
		sim_serial_drive(sim, levels | BIT(PIN_E));
		sim->now += half;
	}
	sim_serial_drive(sim, sim->levels & ~BIT(PIN_E));
	sim_end_message(sim, began, flags);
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
	host->mode_bits = SPI_CS_HIGH;
	host->bits_per_word_mask = SPI_BPW_MASK(8);
	host->set_cs = set_select;
	host->transfer_one = transfer;
	return devm_spi_register_controller(sim->dev, host);
}
