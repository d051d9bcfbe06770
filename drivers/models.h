/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The panels that the driver and the parlcd command know. Whoever includes this list defines
 *
 *	MODEL(name, controller, members of struct parlcd_glass...)
 *
 * The compatible is "gifar," and the name.
 */
	MODEL("gfe144032e", st7920, .width = 144, .height = 32,
	      .width_mm = 60, .height_mm = 13)
	MODEL("gfe128064e", st7920, .width = 128, .height = 64,
	      .width_mm = 67, .height_mm = 33, .negative = true)
	MODEL("gfe128064fa", ks0108, .width = 128, .height = 64,
	      .width_mm = 55, .height_mm = 27)
	MODEL("gfc1602m", rw1063, .columns = 16, .rows = 2,
	      .width_mm = 56, .height_mm = 11)
	MODEL("generic-hd44780", hd44780, .columns = 16, .rows = 2)
	MODEL("generic-ws0010", ws0010, .columns = 16, .rows = 2)
	MODEL("generic-aip31068", aip31068, .columns = 16, .rows = 2)
	MODEL("generic-st7032", st7032, .columns = 16, .rows = 2)
	MODEL("generic-st7920", st7920, .width = 128, .height = 64)
	MODEL("generic-ks0108", ks0108, .width = 128, .height = 64)
