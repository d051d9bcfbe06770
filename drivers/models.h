/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The list of supported panels, shared by the driver and the parlcd command. Before including this
 * file, define the macro
 *
 *	MODEL(name, controller, millivolts, members of struct parlcd_glass...)
 *
 * A panel's compatible string is "gifar," followed by its name. The millivolts argument is the
 * supply voltage, or 0 if that varies from one module to another.
 */
	MODEL("gfe144032e", st7920, 5000, .width = 144, .height = 32,
	      .width_mm = 60, .height_mm = 13)
	MODEL("gfe128064e", st7920, 5000, .width = 128, .height = 64,
	      .width_mm = 67, .height_mm = 33, .negative = true)
	MODEL("gfe128064fa", ks0108, 3300, .width = 128, .height = 64,
	      .width_mm = 55, .height_mm = 27)
	MODEL("gfc1602m", rw1063, 5000, .columns = 16, .rows = 2,
	      .width_mm = 56, .height_mm = 11)
	MODEL("generic-hd44780", hd44780, 0, .columns = 16, .rows = 2)
	MODEL("generic-ws0010", ws0010, 0, .columns = 16, .rows = 2)
	MODEL("generic-aip31068", aip31068, 0, .columns = 16, .rows = 2)
	MODEL("generic-st7032", st7032, 0, .columns = 16, .rows = 2)
	MODEL("generic-st7920", st7920, 0, .width = 128, .height = 64)
	MODEL("generic-ks0108", ks0108, 0, .width = 128, .height = 64)
