# SPDX-License-Identifier: GPL-2.0
# The parlcd command. O is where it is built.
O ?= ../build/tool
PKG_CONFIG ?= pkg-config
CFLAGS ?= -O2 -g

PACKAGES := libpng libjpeg libexif libgpiod
GPIOD := $(if $(shell $(PKG_CONFIG) --atleast-version=2 libgpiod && echo yes),2,1)
VERSION := $(shell ../scripts/version)
OVERLAYS := $(shell cd ../dts-overlays && ls *-overlay.dts | sed s/-overlay.dts// | LC_ALL=C sort | paste -sd\|)
SOURCES := $(filter-out panel/gpiod%.c plugins/% preload/%,$(wildcard *.c */*.c)) panel/gpiod$(GPIOD).c
OURS := -std=gnu11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -DVERSION='"$(VERSION)"' -DOVERLAYS='"$(OVERLAYS)"' \
	-Wall -Wextra -Wno-sign-compare -Wno-missing-field-initializers

# Each plugin is built only if its library is there.
formats_LIBRARY := gdk-pixbuf-2.0
font_LIBRARY := pangocairo fontconfig
PLUGINS := formats font
AT_HAND := $(foreach plugin,$(PLUGINS),$(shell $(PKG_CONFIG) --exists $($(plugin)_LIBRARY) && echo $(plugin)))

all: $(O)/parlcd $(O)/backpack.so $(AT_HAND:%=$(O)/%.so) $(O)/terminfo/p/parlcd
	@rm -f $(patsubst %,$(O)/%.so,$(filter-out $(AT_HAND),$(PLUGINS)))

$(O)/backpack.so: $(wildcard preload/*) relay.h
	@mkdir -p $(@D)
	$(CC) $(OURS) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -shared -fPIC -o $@ $(filter %.c,$^) -ldl -lpthread

$(O)/%.so: plugins/%.c plugins/plugins.h
	@mkdir -p $(@D)
	$(CC) $(OURS) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -shared -fPIC -o $@ $< \
		$(shell $(PKG_CONFIG) --cflags --libs $($*_LIBRARY))

$(O)/terminfo/p/parlcd: parlcd.terminfo
	@mkdir -p $(@D)
	tic -o $(O)/terminfo $<

$(O)/parlcd: $(SOURCES:%.c=$(O)/%.o)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ -lgif -lnetpbm -lfdt $(shell $(PKG_CONFIG) --libs $(PACKAGES))

$(O)/%.o: %.c $(wildcard *.h */*.h) ../drivers/uapi.h ../drivers/models.h ../dts-overlays
	@mkdir -p $(@D)
	$(CC) $(OURS) $(shell $(PKG_CONFIG) --cflags $(PACKAGES)) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

# This file changes only when the version does, so that a new commit rebuilds its two users.
$(O)/main.o $(O)/setup/report.o: $(O)/version
$(O)/version: FORCE
	@mkdir -p $(@D)
	@[ "$$(cat $@ 2>/dev/null)" = '$(VERSION)' ] || echo '$(VERSION)' >$@

.PHONY: FORCE
