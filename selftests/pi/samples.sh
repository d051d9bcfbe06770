# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash

# sample OVERLAY PARAMETER: it, with a value that is not its default.
sample() {
	case $1:$2 in
	*-spi:cs)		echo "$2=1" ;;
	*-spi:speed)		echo "$2=500000" ;;
	*-mcp23008:addr)	echo "$2=0x21" ;;
	*:pin_*)		echo "$2=4" ;;
	*:label)		echo "$2=hall" ;;
	*:exec_ns | *_ms)	echo "$2=9000" ;;
	gfe*:rom | *7920*:rom)	echo "$2=gb2312" ;;
	*:rom)			echo "$2=a02" ;;
	*:width)		echo "$2=192" ;;
	*:height)		echo "$2=32" ;;
	*:cs_codes)		echo "$2=0201" ;;
	*:addr)			echo "$2=0x3f" ;;
	*:i2c-path)		echo "$2=/soc/i2c@7e205000" ;;
	*:rotate)		echo "$2=270" ;;
	*:depth)		echo "$2=8" ;;
	*:display_width)	echo "$2=8" ;;
	*:display_height)	echo "$2=1" ;;
	*)			echo "$2" ;;
	esac
}
