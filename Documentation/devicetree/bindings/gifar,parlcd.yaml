# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/gifar,parlcd.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Monochrome LCD panels on GPIO pins, SPI or I2C

maintainers:
  - The parlcd project <maintainers@parlcd.invalid>

description:
  Graphic and character panels with an ST7920, a KS0108-class or an
  HD44780-class controller, on a 6800-style bus of four or eight data pins.
  gifar,generic-st7920 may also be the child of an SPI controller, for the chip's
  serial mode. The pcf8574, aip31068 and st7032 compatibles are children of an
  I2C adapter.

properties:
  compatible:
    enum:
      - gifar,gfe144032e   # 144x32, ST7920
      - gifar,gfe128064e   # 128x64, ST7920, negative
      - gifar,gfe128064fa  # 128x64, SBN0064
      - gifar,gfc1602m     # 16x2 characters, RW1063
      - gifar,generic-hd44780  # 16x2 characters by default
      - gifar,generic-ws0010   # character OLED; 16x2 by default
      - gifar,generic-st7920   # 128x64 by default
      - gifar,generic-ks0108   # 128x64 by default
      - gifar,pcf8574-hd44780  # on a backpack; 16x2 by default
      - gifar,pcf8574-ws0010
      - gifar,generic-aip31068 # I2C built in; 16x2 by default
      - gifar,generic-st7032

  reg:
    maxItems: 1

  spi-max-frequency:
    description: A limit. The driver goes as slowly as the execution time needs.

  spi-cs-high:
    description: The select is active high with or without this; with it, from boot on.

  gifar,rs-pin:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The pin of the PCF8574 that has RS.
    maximum: 7
    default: 0

  gifar,rw-pin:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The pin of the PCF8574 that has R/W.
    maximum: 7
    default: 1

  gifar,enable-pin:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The pin of the PCF8574 that has E.
    maximum: 7
    default: 2

  gifar,backlight-pin:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The pin of the PCF8574 that switches the backlight.
    maximum: 7
    default: 3

  gifar,data-pins:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description: The pins of the PCF8574 that have DB4 to DB7; by default 4 to 7.
    minItems: 4
    maxItems: 4
    items:
      maximum: 7

  gifar,backlight-active-low:
    type: boolean
    description: A backpack's light is on while its pin is low.

  data-gpios:
    description: DB0 to DB7, or DB4 to DB7.
    oneOf:
      - maxItems: 4
      - maxItems: 8

  rs-gpios:
    description: Register select, which some panels call D/I.
    maxItems: 1

  enable-gpios:
    description: The strobe, E. A character panel of over 80 cells has a second, for its lower half.
    minItems: 1
    maxItems: 2

  rw-gpios:
    description: R/W. It is held low unless gifar,readback is given.
    maxItems: 1

  cs-gpios:
    description:
      The selects of a KS0108-class panel. With a pin for each chip, they are
      from left to right. With one fewer, they carry the chip's number, counted
      from 0 at the left, with its lowest bit on the first pin.
    minItems: 1
    maxItems: 3

  gifar,cs-codes:
    $ref: /schemas/types.yaml#/definitions/uint8-array
    description: For each chip from the left, the value on cs-gpios that selects it.
    minItems: 2
    maxItems: 3

  reset-gpios:
    maxItems: 1

  backlight-gpios:
    description: The light's switch, or those of its red, green and blue.
    minItems: 1
    maxItems: 3

  gifar,backlight-address:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The I2C address of the chip for the light of a panel with I2C built in,
      which also tells the kind of chip; 0 if there is none. Without this an
      AiP31068's is looked for at the first three.
    enum: [0x62, 0x60, 0x30, 0x6b, 0x2d, 0]

  led-max-microamp:
    description: The current for each colour, if the backlight's chip is at 0x6b.
    enum: [10000, 42000]
    default: 10000

  gifar,backlight-timeout-ms:
    description:
      The light goes out this long after the last change of content or key
      press, and comes back with the next. 0 is never.
    maximum: 86400000
    default: 0

  gifar,backlight-ignores-text:
    type: boolean
    description: Only keys and covers restart the backlight's timeout, and not new text or pictures.

  keypad-gpios:
    description: The panel's keys. They are polled, so their pins need no interrupt.
    minItems: 1
    maxItems: 16

  linux,keycodes:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description: What each of keypad-gpios reports.
    minItems: 1
    maxItems: 16

  gifar,inputs:
    $ref: /schemas/types.yaml#/definitions/phandle-array
    description: Input devices of other drivers that are part of the panel, such as its knob.
    minItems: 1
    maxItems: 8
    items:
      maxItems: 1

  gifar,contrast:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: An ST7032's contrast. The default is for 3.3 V.
    maximum: 63
    default: 32

  gifar,no-booster:
    type: boolean
    description: Leave an ST7032's voltage booster off, as a supply of 5 V requires.

  gifar,message:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      Text as for /dev/lcd, which is shown from probe on. The first text, clear
      or picture replaces all of it.

  backlight:
    $ref: /schemas/types.yaml#/definitions/phandle
    description: A backlight device, in place of backlight-gpios.

  vdd-supply:
    description: The logic's supply. It is off in suspend, and when the driver is unbound.

  label: true

  gifar,primary:
    type: boolean
    description: Of several panels, this one is /dev/lcd. While it is missing, none is.

  rotation:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Degrees by which a graphic panel is mounted turned anticlockwise.
    enum: [0, 90, 180, 270]

  display-width-chars:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Columns of a character panel.
    minimum: 1
    maximum: 40

  display-height-chars:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Rows of a character panel.
    enum: [1, 2, 4]

  gifar,split-row:
    type: boolean
    description: The right half of a panel's only row is its controller's second line.

  gifar,width-dots:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Width of a graphic panel. A KS0108-class one has 128 or 192.
    minimum: 128
    maximum: 256
    multipleOf: 16

  gifar,height-dots:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Height of a graphic panel. An ST7920 drives 64 rows only of 128 dots.
    enum: [32, 64]

  gifar,negative:
    type: boolean
    description: A lit dot is bright.

  width-mm:
    description: Width of the active area.

  height-mm:
    description: Height of the active area.

  gifar,readback:
    type: boolean
    description:
      The wiring can be read safely. A 5 V panel drives 5 V onto the data
      pins when it is read.

  gifar,exec-time-ns:
    description:
      Time allowed for an instruction. The default suits the controller's
      slowest oscillator.
    minimum: 1000
    maximum: 1000000

  gifar,refresh-ms:
    description: Period of the background repair; 0 turns it off.
    maximum: 3600000
    default: 5000

  gifar,rom:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      The controller's character ROM. The default is a00 on the HD44780 class
      and big5 (-0A) on the ST7920; gb2312 is the ST7920-0B. A WS0010 has
      a00, cyrillic, european1 and european2, and is set to the one given. An
      ST7032 takes none.
    enum: [a00, a02, cyrillic, european1, european2, big5, gb2312]

  gifar,small-font:
    type: boolean
    description: An ST7920 starts with the built-in font of 6x8 dots, and a reset keeps it.

  gifar,terminal:
    type: boolean
    description: Long lines of text wrap, and the screen scrolls.

  gifar,raw:
    type: boolean
    description: Text is ROM codes, and not UTF-8.

  gifar,off-at-shutdown:
    type: boolean
    description:
      Turn the display, the backlight and vdd-supply off when the system halts
      or reboots. Without this the last text stays on the glass.

  gifar,depth:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Bits per pixel of the framebuffer's first mode.
    enum: [1, 8, 16, 32]
    default: 32

  gifar,invert:
    type: boolean
    description: Flip every dot of the picture.

  gifar,dither:
    type: boolean
    description: Show greys as patterns.

  gifar,console:
    type: boolean
    description: Let the kernel's console use the framebuffer.

  gifar,scroll:
    type: boolean
    description:
      Use the ST7920's hardware scroll, whose behaviour is partly inferred. The
      KS0108's is always used.

  gifar,frame-ms:
    description: Longest wait before a change to a mapped framebuffer is sent.
    minimum: 1
    maximum: 10000
    default: 50

required:
  - compatible

dependencies:
  keypad-gpios: ["linux,keycodes"]

allOf:
  - if:
      anyOf:
        - required: [spi-max-frequency]
        - properties:
            compatible:
              enum:
                - gifar,pcf8574-hd44780
                - gifar,pcf8574-ws0010
                - gifar,generic-aip31068
                - gifar,generic-st7032
    then:
      required:
        - reg
    else:
      required:
        - data-gpios
        - rs-gpios
        - enable-gpios
      dependencies:
        gifar,readback: [rw-gpios]
  - if:
      properties:
        compatible:
          enum:
            - gifar,gfe128064fa
            - gifar,generic-ks0108
    then:
      properties:
        data-gpios:
          minItems: 8
      required:
        - cs-gpios
    else:
      properties:
        cs-gpios: false
        gifar,cs-codes: false

additionalProperties: false

examples:
  - |
    lcd {
        compatible = "gifar,gfc1602m";
        data-gpios = <&gpio 6 0>, <&gpio 13 0>, <&gpio 19 0>, <&gpio 26 0>;
        rs-gpios = <&gpio 20 0>;
        enable-gpios = <&gpio 21 0>;
    };
  - |
    dimmer: backlight {
        compatible = "pwm-backlight";
        pwms = <&pwm 0 1000000 0>;
    };

    knob: knob {
        compatible = "rotary-encoder";
        gpios = <&gpio 17 17>, <&gpio 27 17>;
        linux,axis = <7>;
        rotary-encoder,relative-axis;
    };

    lcd {
        compatible = "gifar,generic-st7920";
        data-gpios = <&gpio 6 0>, <&gpio 13 0>, <&gpio 19 0>, <&gpio 26 0>;
        rs-gpios = <&gpio 20 0>;
        enable-gpios = <&gpio 21 0>;
        backlight = <&dimmer>;
        gifar,inputs = <&knob>;
        gifar,backlight-timeout-ms = <30000>;
    };
