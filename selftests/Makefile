# SPDX-License-Identifier: GPL-2.0
# The test programs. The scripts in vm/ and host/ call this with O, LINUX and CC.
CFLAGS := -O2 -g -std=gnu11 -D_GNU_SOURCE -Wall -Werror -Wno-format-zero-length \
	-Ilib -isystem $(LINUX)/tools/testing/selftests
HEADERS := $(wildcard lib/*.h)
RIG := $(patsubst %,$(O)/%.o,util files rig glass content faults peer load input)

guest: $(patsubst suite/%.c,$(O)/bin/test-%,$(wildcard suite/*.c)) $(O)/bin/glass $(O)/bin/bench \
	$(O)/replay

library: $(O)/harness.o $(RIG)

$(O)/%.o: lib/%.c $(HEADERS)
	@mkdir -p $(O)/bin
	$(CC) $(CFLAGS) -c -o $@ $<

$(O)/bin/test-%: suite/%.c $(O)/harness.o $(RIG)
	$(CC) $(CFLAGS) -static -s -o $@ $^

with-debian: $(patsubst programs/%.c,$(O)/with-debian/test-%,$(wildcard programs/*.c))

$(O)/with-debian/test-%: programs/%.c $(wildcard programs/*.h) $(O)/harness.o $(RIG)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -static -s -o $@ $(filter-out %.h,$^)

$(O)/bin/bench: $(wildcard bench/*.[ch]) $(O)/harness.o $(RIG)
	$(CC) $(CFLAGS) -static -s -o $@ $(filter-out %.h,$^)

$(O)/replay: pi/replay.c $(O)/harness.o $(RIG)
	$(CC) $(CFLAGS) -static -s -o $@ $^

$(O)/bin/glass: demo/glass.c $(O)/util.o
	$(CC) $(CFLAGS) -static -s -o $@ $^

# The parts of the driver that are plain C, on this machine and under its sanitizers.
PURE := ../drivers/controllers/plan.c ../drivers/fb/pixels.c $(wildcard ../drivers/text/*/*.c)
SANITIZE := -O1 -Ihost/include -I../drivers -fsanitize=address,undefined -fno-sanitize-recover=all
PURE_OBJECTS := $(patsubst ../drivers/%.c,$(O)/%.o,$(PURE))

host: $(patsubst host/%.c,$(O)/test-%,$(wildcard host/*.c)) \
	$(patsubst host/fuzz/%.c,$(O)/fuzz-%,$(wildcard host/fuzz/*.c))

$(PURE_OBJECTS): $(O)/%.o: ../drivers/%.c $(shell find ../drivers host/include -name '*.h')
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(SANITIZE) -fsanitize=fuzzer-no-link -fshort-wchar -c -o $@ $<

$(O)/test-numbers: $(patsubst %,../tools/text/%.c,readings numbers units)
$(O)/test-%: host/%.c $(O)/harness.o $(O)/util.o $(PURE_OBJECTS)
	$(CC) $(CFLAGS) $(SANITIZE) -o $@ $^ -lvterm

$(O)/fuzz-orbital: ../tools/bridge/orbital.c ../tools/bridge/draw.c
$(O)/fuzz-backpack: ../tools/backpack/chip.c
$(O)/fuzz-%: host/fuzz/%.c $(PURE_OBJECTS)
	$(CC) $(CFLAGS) $(SANITIZE) -fsanitize=fuzzer -o $@ $^

.PHONY: guest library with-debian host
.SECONDARY:
