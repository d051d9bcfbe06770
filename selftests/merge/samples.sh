# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Small overlays for the tests, one for each way in which an overlay can take a pin. Some have the
# name, the pins and the parameters of one of the Pi's overlays, but they do not drive its device.

# Each is a name, and then the source, which may continue on lines that begin with a tab.
sample_overlays() {
	cat <<'END'
audremap &audio_pins { brcm,pins = <12 13>; };
uart5 &uart5 { status = "okay"; };
i2c5 &i2c5 { status = "okay"; };
uart2 &uart2 { status = "okay"; };
uart2-pi5 &uart2 { status = "okay"; };
disable-bt &uart0_pins { brcm,pins; };
hifiberry-dac &i2s { status = "okay"; };
hifiberry-dacplus &i2s { status = "okay"; };
iqaudio-dacplus &i2s { status = "okay"; };
mcp2515-can0 &spi0 { status = "okay";
	can: can@0 { compatible = "test,can"; reg = <0>; interrupt-parent = <&gpio>; interrupts = <25 8>; }; };
	&spidev0 { status = "disabled"; };
	/ { __overrides__ { interrupt = <&can>, "interrupts:0"; }; };
spi0-1cs / { fragment@0 { target = <&spi0>; bus: __overlay__ { status = "okay"; cs-gpios = <&gpio 8 1>; }; };
	fragment@1 { target = <&spi0_cs_pins>; group: __overlay__ { brcm,pins = <8>; }; };
	__overrides__ { cs0_pin = <&bus>, "cs-gpios:4", <&group>, "brcm,pins:0"; }; };
w1-gpio &{/} { it: wire@4 { gpios = <&gpio 4 0>; }; };
	/ { __overrides__ { gpiopin = <&it>, "gpios:4", <&it>, "reg:0"; }; };
gpio-ir &{/} { it: receiver { gpios = <&gpio 18 1>; }; }; / { __overrides__ { gpio_pin = <&it>, "gpios:4"; }; };
gpio-fan &{/} { cooler { gpios = <&gpio 12 0>; }; };
gpio-shutdown &{/} { button { key { gpios = <&gpio 3 1>; }; }; };
gpio-hog &gpio { hog { gpio-hog; gpios = <26 0>; }; };
pwm-2chan &gpio { it: pulses { brcm,pins = <18 19>; }; }; &pwm { status = "okay"; pinctrl-0 = <&it>; };
	/ { __overrides__ { pin = <&it>, "brcm,pins:0"; pin2 = <&it>, "brcm,pins:4"; }; };
hd44780-lcd &{/} { display { enable-gpios = <&gpio 21 0>; rs-gpios = <&gpio 20 0>; }; };
hd44780-i2c-lcd &i2c_arm { status = "okay"; it: port@27 { compatible = "nxp,pcf8574"; reg = <0x27>; }; };
	/ { __overrides__ { addr = <&it>, "reg:0"; }; };
test-unusual &{/} { codec { maker,enable = <&gpio 22 0>; interrupts-extended = <&gpio 23 1>; }; };
test-loose &gpio { hat { brcm,pins = <16 17>; }; };
test-expander &i2c_arm { chip: chip@20 { compatible = "test,expander"; reg = <0x20>; pinctrl-0 = <&own>;
	own: own { pins = "gpio6"; }; }; }; &{/} { lamp { gpios = <&chip 13 0>; }; };
test-off &gpio { unused: unused { brcm,pins = <6>; }; };
	&{/} { it: device { status = "disabled"; pinctrl-0 = <&unused>; gpios = <&gpio 5 0>; }; };
	/ { __overrides__ { on = <&it>, "status"; gpio = <&it>, "gpios:4"; }; };
test-forms / { where: fragment@0 { target = <&i2c1>; __overlay__ {
		it: device@10 { compatible = "test,device"; reg = <0x10>; gpios = <&gpio 4 0>; quiet; }; }; };
	fragment@1 { target = <&it>; __dormant__ { reset-gpios = <&gpio 17 1>; }; };
	fragment-2 { target-path = "spi0/spidev@1"; __dormant__ { compatible = "test,device"; }; };
	__overrides__ {
		byte = <&it>, "small.1"; half = <&it>, "small;2"; long = <&it>, "large#0";
		far = <&it>, "gpios:16"; addr = <&it>, "reg:0"; called = <&it>, "name";
		loud = <&it>, "quiet!"; state = <&it>, "status"; bytes = <&it>, "key[";
		fixed = <&it>, "gpios:4=22", <&it>, "kind=large"; cell = <&it>, "gpios:4=", <23>;
		next = <&it>, "kind=", "small", <&it>, "count:0";
		table = <&it>, "kind{a=one,b,c='x, y',=other}"; strict = <&it>, "gpios:4{left=5,right=6}";
		bus = <&where>, "target:0{0=", <&i2c0>, "5=", <&i2c5>, "}";
		path = <&where>, "target-path"; reset = <0>, "=1"; either = <0>, "!1=2"; ghost = <0>, "+9"; }; };
END
}

# compile_samples DIRECTORY: the overlays, the trees pi4.dtb and pi5.dtb, and map.dtb.
compile_samples() {
	local name source

	mkdir -p "$1"
	while read -r name source; do
		dtc -q -@ -o "$1/$name.dtbo" <<<"/dts-v1/; /plugin/; / { }; $source"
	done < <(sample_overlays | sed -z 's/\n\t/ /g')
	for name in pi4 pi5; do
		dtc -q -@ -o "$1/$name.dtb" "$(dirname "${BASH_SOURCE[0]}")/$name.dts"
	done
	dtc -q -o "$1/map.dtb" <<-'END'
		/dts-v1/;
		/ {
			uart2 { bcm2711; bcm2712 = "uart2-pi5"; };
			uart5 { bcm2711; };
			old-wire { renamed = "w1-gpio,gpiopin=26"; };
		};
	END
}
