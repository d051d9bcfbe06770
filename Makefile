# SPDX-License-Identifier: GPL-2.0
KVERSION ?= $(shell uname -r)
KDIR ?= /lib/modules/$(KVERSION)/build
VERSION := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' dkms.conf)
SOURCES := $(sort $(wildcard dts-overlays/*-overlay.dts))
OVERLAYS := $(SOURCES:dts-overlays/%-overlay.dts=build/overlays/%.dtbo)

PREFIX ?= /usr/local
DATADIR := $(PREFIX)/share/parlcd
DOCDIR := $(PREFIX)/share/doc/parlcd
PLUGINDIR := $(PREFIX)/lib/parlcd
UDEVDIR ?= /etc/udev/rules.d
# ncurses does not look under /usr/local.
TERMINFODIR ?= /etc/terminfo
# Debian's directory outlasts an upgrade of Python. Elsewhere Python is asked.
PYTHONDIR ?= $(if $(wildcard /etc/debian_version),/usr/lib/python3/dist-packages,$(shell \
	python3 -c 'import sysconfig; print(sysconfig.get_path("purelib"))' 2>/dev/null))
DKMSDIR := /usr/src/parlcd-$(VERSION)
# After the hooks of raspi-firmware, whose names begin with z50.
HOOKS := /etc/kernel/postinst.d/zz-parlcd /etc/kernel/prerm.d/zz-parlcd
UNIT := $(PREFIX)/lib/systemd/system/parlcd-bridge.service
HELPERS := boot-overlays boot-partition build-modules missing-headers remove-unit-links \
	restart-clients
# source:place, for all that is installed but the overlays, the manual and the module
FILES := build/tool/parlcd:$(PREFIX)/bin/parlcd \
	drivers/uapi.h:$(PREFIX)/include/parlcd.h \
	tools/parlcd.1:$(PREFIX)/share/man/man1/parlcd.1 \
	build/tool/terminfo/p/parlcd:$(TERMINFODIR)/p/parlcd \
	tools/parlcd.bash:$(PREFIX)/share/bash-completion/completions/parlcd \
	$(if $(UDEVDIR),tools/60-parlcd.rules:$(UDEVDIR)/60-parlcd.rules) \
	$(foreach script,$(HELPERS),scripts/$(script):$(DATADIR)/$(script)) \
	tools/parlcd-bridge.service:$(UNIT) \
	$(join scripts/kernel-hook: scripts/kernel-removal-hook:,$(HOOKS))
PLACES := $(foreach file,$(FILES),$(lastword $(subst :, ,$(file))))

# On a board
modules:
	@scripts/check-system headers $(KVERSION) $(KDIR)
	$(MAKE) -C $(KDIR) M=$(CURDIR) modules

# It reads what a line means from the overlays.
tool: overlays
	$(MAKE) -C tools

overlays: $(OVERLAYS)

selftest: build/selftest
	@$<

build/selftest: selftests/panel/panel.c
	@mkdir -p $(@D)
	$(CC) -O2 -Wall -o $@ $<

build/overlays/%.dtbo: dts-overlays/%-overlay.dts $(wildcard dts-overlays/*.dtsi)
	@mkdir -p $(@D)
	dtc -q -@ -o $@ $<

# These two only copy, into DESTDIR. The packages use them too.
install-files: tool overlays
	for file in $(FILES); do \
		install -D -m $$([ -x $${file%:*} ] && echo 755 || echo 644) \
			$${file%:*} $(DESTDIR)$${file#*:} || exit; \
	done
	rm -f $(DESTDIR)$(PLUGINDIR)/*.so
	find build/tool -maxdepth 1 -name '*.so' -exec install -D -t $(DESTDIR)$(PLUGINDIR) {} +
	sed -i 's|@BINDIR@|$(PREFIX)/bin|g; s|@DATADIR@|$(DATADIR)|g' $(addprefix $(DESTDIR),$(UNIT) $(HOOKS))
	$(if $(UDEVDIR),sed -i 's|/usr/local/bin:|$(PREFIX)/bin:|' $(DESTDIR)$(UDEVDIR)/60-parlcd.rules)
	$(if $(PYTHONDIR),install -D -m 644 -t $(DESTDIR)$(PYTHONDIR)/parlcd tools/python/parlcd/*.py tools/python/parlcd/py.typed)
	install -D -m 644 -t $(DESTDIR)$(DATADIR)/overlays $(OVERLAYS)
	rm -rf $(DESTDIR)$(DOCDIR)
	for file in $$(find README.md Documentation examples -type f ! -name '*.pyc'); do \
		install -D -m $$([ -x $$file ] && echo 755 || echo 644) $$file $(DESTDIR)$(DOCDIR)/$$file || exit; \
	done

install-source:
	find Kbuild dkms.conf drivers -name '*.[ch]' -o -name Kbuild -o -name dkms.conf | \
		xargs -I{} install -D -m 644 {} $(DESTDIR)$(DKMSDIR)/{}
	install -D -t $(DESTDIR)$(DKMSDIR)/scripts scripts/version
	scripts/version --commit >$(DESTDIR)$(DKMSDIR)/commit

install:
	@scripts/check-system all $(KVERSION) $(KDIR)
	$(MAKE) tool overlays
	[ -z "$$SUDO_UID" ] || chown -R "$$SUDO_UID:$$SUDO_GID" build
	$(MAKE) uninstall-module
	$(MAKE) install-files install-source
	dkms install parlcd/$(VERSION) -k $(KVERSION)
	$(DATADIR)/build-modules $(VERSION)
	$(DATADIR)/boot-overlays add
	@scripts/next-step $(DOCDIR)

uninstall-module:
	@! dpkg-query -S /usr/src/'parlcd-*' >/dev/null 2>&1 || \
		{ echo "parlcd is installed from Debian packages. To remove them first, run:" >&2; \
		  echo "  sudo apt purge parlcd parlcd-dkms" >&2; false; }
	for version in $$(dkms status parlcd | sed 's/[,:].*//' | sort -u); do \
		dkms remove $$version --all && rm -rf /usr/src/parlcd-$${version#*/} || exit; \
	done
	rm -rf $(DKMSDIR)

uninstall: uninstall-module
	@! systemctl -q is-active parlcd-bridge 2>/dev/null || systemctl stop parlcd-bridge || true
	@[ ! -x $(PREFIX)/bin/parlcd ] || $(PREFIX)/bin/parlcd hook uninstall || \
		echo "Failed to edit config.txt. Remove any dtoverlay lines for panels by hand."
	[ ! -x $(DATADIR)/boot-overlays ] || $(DATADIR)/boot-overlays remove
	rm -rf $(PLACES) $(DATADIR) $(DOCDIR) $(PLUGINDIR) $(if $(PYTHONDIR),$(PYTHONDIR)/parlcd)
	scripts/remove-unit-links
	@[ ! -d /run/systemd/system ] || systemctl daemon-reload || true

# In a copy, since dpkg-buildpackage writes beside the source.
deb:
	rm -rf build/deb
	mkdir -p build/deb/parlcd
	tar -c --exclude=./build --exclude-vcs --exclude-vcs-ignores . | tar -x -C build/deb/parlcd
	scripts/version --commit >build/deb/parlcd/commit
	cd build/deb/parlcd && dpkg-buildpackage -b -us -uc
	@ls build/deb/*.deb

clean:
	rm -rf build
	[ ! -e Module.symvers ] || $(MAKE) -C $(KDIR) M=$(CURDIR) clean

# Under emulation, on Debian. Each installs what it needs.
KERNEL ?= 6.12
KERNELS ?= 6.1 6.12 newest 16k rt armhf amd64 bare
EMULATED := demo shell test test-debug test-install test-pi test-programs test-parameters \
	test-runtime test-system matrix bench lint

# With V=1 every case is shown, and not only those that fail.
TALLY = LOG=$(if $(V),,build/$@.log) selftests/tally

$(EMULATED): check-host

check-host:
	@selftests/check-host '$(MAKECMDGOALS)' >/dev/null

demo shell:
	@selftests/demo/run $@ $(KERNEL)

test:
	@$(TALLY) selftests/host/run 'selftests/vm/suite $(KERNEL)'

matrix:
	@$(TALLY) $(foreach kernel,$(KERNELS),'selftests/vm/suite $(kernel)')

test-debug:
	@$(TALLY) 'selftests/vm/suite debug'

test-install:
	@$(TALLY) selftests/merge/run \
		$(addprefix selftests/install/,boot setup guide neighbours unreadable voltage verdicts musl run)

test-pi test-programs test-runtime test-system:
	@$(TALLY) selftests/$(@:test-%=%)/run

test-parameters:
	@$(TALLY) selftests/pi/parameters

bench:
	@selftests/bench/run $(KERNEL)

lint:
	@$(TALLY) selftests/lint

.PHONY: modules tool overlays selftest install install-files install-source uninstall uninstall-module deb
.PHONY: clean check-host $(EMULATED)
