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
KERNELS ?= 6.1 6.12 newest 16k rt armhf amd64

demo shell:
	@selftests/demo/run $@ $(KERNEL)

test:
	@selftests/tally selftests/host/run 'selftests/vm/suite $(KERNEL)'

matrix:
	@selftests/tally $(foreach kernel,$(KERNELS),'selftests/vm/suite $(kernel)')

test-debug:
	@selftests/tally 'selftests/vm/suite debug'

bench:
	@selftests/bench/run

lint:
	@selftests/tally selftests/lint

.PHONY: modules clean demo shell test matrix test-debug bench lint
