# SPDX-License-Identifier: GPL-2.0
KVERSION ?= $(shell uname -r)
KDIR ?= /lib/modules/$(KVERSION)/build

# On a board
modules:
	$(MAKE) -C $(KDIR) M=$(CURDIR) modules

clean:
	rm -rf build
	[ ! -d $(KDIR) ] || $(MAKE) -C $(KDIR) M=$(CURDIR) clean

# Under emulation, on Debian. Each installs what it needs.
KERNEL ?= 6.12

demo shell:
	@selftests/demo/run $@ $(KERNEL)

test:
	@selftests/tally selftests/host/run 'selftests/vm/suite $(KERNEL)'

bench:
	@selftests/bench/run

lint:
	@selftests/tally selftests/lint

.PHONY: modules clean demo shell test bench lint
