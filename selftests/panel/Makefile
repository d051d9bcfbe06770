# SPDX-License-Identifier: GPL-2.0
# For a copy of this folder in the kernel's tools/testing/selftests. Here, run "make selftest".
TEST_GEN_PROGS := panel
CFLAGS += -O2 -Wall

include ../lib.mk
