# SPDX-License-Identifier: GPL-2.0
# Build the parlcd command. O is the output directory.
O ?= ../build/tool
PKG_CONFIG ?= pkg-config
CFLAGS ?= -O2 -g

PACKAGES := libpng libjpeg libexif libgpiod
GPIOD := $(if $(shell $(PKG_CONFIG) --atleast-version=2 libgpiod && echo yes),2,1)
VERSION := $(shell ../scripts/version)
OVERLAYS := $(shell cd ../dts-overlays && ls *-overlay.dts | sed s/-overlay.dts// | LC_ALL=C sort | paste -sd\|)
OURS := -std=gnu11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -DVERSION='"$(VERSION)"' -DOVERLAYS='"$(OVERLAYS)"' \
	-Wall -Wextra -Wno-sign-compare -Wno-missing-field-initializers

# The executable itself needs only the C library. Code that needs other libraries goes into one of
# two "parts", codecs.so and setup.so. These shared objects call functions in the executable.
codecs_SOURCES := $(patsubst %,picture/%.c,canvas codecs exif gif grid jpeg other png pnm)
codecs_LIBS = -lgif -lnetpbm $(shell $(PKG_CONFIG) --libs libpng libjpeg libexif)
setup_SOURCES := $(wildcard setup/*.c boot/*.c overlay/*.c) panel/gpiod$(GPIOD).c
setup_LIBS = -lfdt $(shell $(PKG_CONFIG) --libs libgpiod)
PART_SOURCES := $(codecs_SOURCES) $(setup_SOURCES)
SOURCES := $(filter-out $(PART_SOURCES) panel/gpiod%.c plugins/% preload/%,$(wildcard *.c */*.c))

# Each plugin is built only if its libraries are installed.
formats_LIBRARY := gdk-pixbuf-2.0
font_LIBRARY := pangocairo fontconfig
PLUGINS := formats font
AT_HAND := $(foreach plugin,$(PLUGINS),$(shell $(PKG_CONFIG) --exists $($(plugin)_LIBRARY) && echo $(plugin)))

all: $(O)/parlcd $(O)/backpack.so $(AT_HAND:%=$(O)/%.so) $(O)/terminfo/p/parlcd
	@rm -f $(patsubst %,$(O)/%.so,$(filter-out $(AT_HAND),$(PLUGINS)))

# The last call in preload/dlsym.c must be a tail call, so force optimisation regardless of CFLAGS.
$(O)/backpack.so: $(wildcard preload/*) relay.h
	@mkdir -p $(@D)
	$(CC) $(OURS) $(CPPFLAGS) $(CFLAGS) -O2 -foptimize-sibling-calls $(LDFLAGS) -shared -fPIC \
		-o $@ $(filter %.c,$^) -ldl -lpthread

$(O)/%.so: plugins/%.c plugins/plugins.h $(O)/plugins/version.o
	@mkdir -p $(@D)
	$(CC) $(OURS) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -shared -fPIC -o $@ $(filter-out %.h,$^) \
		$(shell $(PKG_CONFIG) --cflags --libs $($*_LIBRARY))

$(O)/terminfo/p/parlcd: parlcd.terminfo
	@mkdir -p $(@D)
	tic -o $(O)/terminfo $<

# A static executable cannot load shared objects, so the two parts are linked into it.
ifeq ($(filter -static,$(LDFLAGS)),)
$(O)/parlcd: $(SOURCES:%.c=$(O)/%.o) | $(O)/codecs.so $(O)/setup.so
	$(CC) $(CFLAGS) $(LDFLAGS) -rdynamic -o $@ $^
else
$(O)/parlcd: $(SOURCES:%.c=$(O)/%.o) $(PART_SOURCES:%.c=$(O)/%.o)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(codecs_LIBS) $(setup_LIBS)
endif

# -Bsymbolic makes a part call its own function even if the C library has one of the same name.
$(O)/codecs.so: $(codecs_SOURCES:%.c=$(O)/%.o)
$(O)/setup.so: $(setup_SOURCES:%.c=$(O)/%.o)
$(O)/codecs.so $(O)/setup.so: $(O)/%.so: $(O)/plugins/version.o
	$(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,-Bsymbolic -o $@ $^ $($*_LIBS)

$(PART_SOURCES:%.c=$(O)/%.o) $(O)/plugins/version.o: OURS += -fPIC

$(O)/%.o: %.c Makefile $(wildcard *.h */*.h) ../drivers/uapi.h ../drivers/models.h ../dts-overlays
	@mkdir -p $(@D)
	$(CC) $(OURS) $(shell $(PKG_CONFIG) --cflags $(PACKAGES)) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

# The version file is rewritten only when the version changes, as it does with each commit. The
# objects that contain the version string are then rebuilt.
$(O)/main.o $(O)/common/plugin.o $(O)/plugins/version.o $(O)/setup/report.o: $(O)/version
$(O)/version: FORCE
	@mkdir -p $(@D)
	@[ "$$(cat $@ 2>/dev/null)" = '$(VERSION)' ] || echo '$(VERSION)' >$@

.PHONY: FORCE
