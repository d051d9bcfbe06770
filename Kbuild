# SPDX-License-Identifier: GPL-2.0
obj-m := parlcd.o

parlcd-y := $(addprefix drivers/, \
	backlight.o bus.o core.o models.o sysfs.o wiring.o worker.o \
	$(addprefix controllers/, controller.o plan.o hd44780.o ks0108.o st7920.o) \
	$(addprefix fb/, console.o fbdev.o picture.o pixels.o) \
	$(addprefix text/, ansi.o charlcd.o codes.o file.o nodes.o parser.o raster.o rom.o \
		screen.o text.o unicode.o))
