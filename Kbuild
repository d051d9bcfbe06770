# SPDX-License-Identifier: GPL-2.0
obj-m := parlcd.o

# For define_trace.h to find drivers/trace.h
CFLAGS_drivers/bus.o := -I$(src)

parlcd-y := $(addprefix drivers/, \
	backlight.o bus.o clock.o core.o debugfs.o flag.o lines.o models.o power.o repair.o strobe.o \
	sysfs.o wiring.o worker.o \
	$(addprefix controllers/, controller.o plan.o scroll.o sweep.o hd44780.o ks0108.o st7920.o) \
	$(addprefix fb/, console.o fbdev.o picture.o pixels.o) \
	$(addprefix text/, ansi.o charlcd.o codes.o file.o nodes.o parser.o preview.o raster.o \
		rom.o screen.o text.o unicode.o))
