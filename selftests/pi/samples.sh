# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
shopt -s extglob

# sample OVERLAY PARAMETER: it, with a value that is not its default.
sample() {
	case $1:$2 in
	*-spi:cs)		echo "$2=1" ;;
	*-spi:speed)		echo "$2=500000" ;;
	*-mcp23008:addr)	echo "$2=0x21" ;;
	*-plate:addr)		echo "$2=0x21" ;;
	*:bl_addr)		echo "$2=0x6b" ;;
	*:bl_microamp)		echo "$2=42000" ;;
	*:contrast)		echo "$2=40" ;;
	*:message)		printf '%s\n' 'message=Wait\x2c\n"soon"\\now' ;;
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

# whole_sample OVERLAY PARAMETER: the sample, with the parameters that have to go with it.
whole_sample() {
	case $1:$2 in
	# A backpack has no pin to spare, so one is exchanged with RS, or RS with E.
	*-i2c:pin_rs)		echo pin_rs=2 pin_en=0 ;;
	*-i2c:pin_rw)		echo pin_rw=0 pin_rs=1 ;;
	*-i2c:pin_en)		echo pin_en=0 pin_rs=2 ;;
	*-i2c:pin_bl)		echo pin_bl=0 pin_rs=3 ;;
	*-i2c:pin_d?)		echo "$2=0 pin_rs=${2#pin_d}" ;;
	*-plate:pin_bl)		echo pin_bl=5 ;;
	*-mcp23008:pin_*)	echo "$2=0" ;;
	*:pin_en2)		echo pin_en2=4 display_width=40 display_height=4 ;;
	*:pin_cs3)		echo pin_cs3=4 width=192 ;;
	gf*:bl_timeout_ms | *-hd44780:bl_timeout_ms | *7920*:bl_timeout_ms | *0108:bl_timeout_ms)
				echo bl_timeout_ms=9000 pin_bl=4 ;;
	*:split)		echo split display_height=1 ;;
	*7920*:width)		echo width=192 height=32 ;;
	*0108:height)		echo height=64 ;;
	*)			sample "$@" ;;
	esac
}

# default_pins OVERLAY PARAMETER...: the pins that the overlay then has on a Pi, as the manual gives them.
default_pins() {
	local on="$1:" parameter

	# The last value of a flag holds, but two flags bring their pin even when they are off.
	for parameter in "${@:2}"; do
		on=${on//" ${parameter%%=*} "/ }
		[[ $parameter != @(pin_*|bl_low=*|readback=*) && $parameter = *=@(0|off) ]] || on+=" ${parameter%%=*} "
	done
	case $on in *-i2c:* | *-mcp23008:* | *-plate:* | *-aip31068:* | *-st7032:*) return ;; esac
	case $on in *" bl_low "*) echo pin_bl=12 ;; esac
	case $on in *knob* | *click*) echo pin_knob_a=17 pin_knob_b=27 pin_click=22 ;; esac
	case $on in *-spi:*" pin_"@(sclk|sid|cs)" "*) echo pin_sclk=21 pin_sid=16 pin_cs=20 ;; esac
	case $on in *-spi:*) return ;; esac
	echo pin_en=21 pin_rs=20 pin_d4=6 pin_d5=13 pin_d6=19 pin_d7=26
	case $on in *fa:* | *0108:* | *" bus8 "* | *pin_d[0-3]*) echo pin_d0=17 pin_d1=27 pin_d2=22 pin_d3=5 ;; esac
	case $on in *" one_cs "*) echo pin_cs1=23 ;; *fa:* | *0108:*) echo pin_cs1=23 pin_cs2=24 ;; esac
	case $on in *" readback "*) echo pin_rw=16 ;; esac
}
