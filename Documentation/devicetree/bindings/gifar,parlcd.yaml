# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/gifar,parlcd.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Monochrome LCD panels on GPIO lines, SPI or I2C

maintainers:
  - The parlcd project <maintainers@parlcd.invalid>

description: >
  This binding describes small monochrome LCD panels with an ST7920, KS0108 or
  HD44780 controller, or a compatible controller. A character panel shows a
  fixed grid of characters. A graphic panel can show any pattern of dots.

  A panel on GPIO lines uses a 6800-style parallel bus with four or eight data
  pins. The panel's node requires data-gpios, rs-gpios and enable-gpios.

  An ST7920 panel can also be connected to SPI, using the controller's serial
  mode. The panel's node is then a child of the SPI controller, and has the
  compatible string gifar,generic-st7920.

  A character panel on I2C has either a backpack (an adapter board with a
  PCF8574 I/O expander) or a controller with a built-in I2C interface (an
  AiP31068 or ST7032). The panel's node is a child of the I2C adapter.

properties:
  compatible:
    enum:
      # Panels made by Gi Far
      - gifar,gfe144032e        # 144x32 dots, ST7920
      - gifar,gfe128064e        # 128x64 dots, ST7920, negative (bright on dark)
      - gifar,gfe128064fa       # 128x64 dots, SBN0064 (KS0108-compatible)
      - gifar,gfc1602m          # 16x2 characters, RW1063 (HD44780-compatible)
      # Panels from any manufacturer, named after their controller
      - gifar,generic-hd44780   # 16x2 characters by default
      - gifar,generic-ws0010    # OLED, 16x2 characters by default
      - gifar,generic-st7920    # 128x64 dots by default
      - gifar,generic-ks0108    # 128x64 dots by default
      # Panels on a PCF8574 I2C backpack, 16x2 characters by default
      - gifar,pcf8574-hd44780
      - gifar,pcf8574-ws0010
      # Panels with a built-in I2C interface, 16x2 characters by default
      - gifar,generic-aip31068
      - gifar,generic-st7032

  reg:
    description:
      The I2C address of the panel or of its backpack (I2C adapter board), or
      the chip select number of a panel on SPI.
    maxItems: 1

  spi-max-frequency:
    description:
      The maximum SPI clock frequency, in Hz. The driver uses a slower clock if
      that is necessary to give the controller time to execute each instruction
      (see gifar,exec-time-ns).

  spi-cs-high:
    description:
      Makes the SPI chip select active high from boot. The ST7920 always needs
      an active-high chip select. Without this property, the chip select has the
      wrong polarity until the driver probes the panel and corrects it.

  gifar,rs-pin:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The pin of the PCF8574 backpack that is wired to the panel's RS (register
      select) pin. Give 0 to 7 for the pins P0 to P7.
    maximum: 7
    default: 0

  gifar,rw-pin:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The pin of the PCF8574 backpack that is wired to the panel's R/W
      (read/write) pin. Give 0 to 7 for the pins P0 to P7.
    maximum: 7
    default: 1

  gifar,enable-pin:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The pin of the PCF8574 backpack that is wired to the panel's E (enable)
      pin. Give 0 to 7 for the pins P0 to P7.
    maximum: 7
    default: 2

  gifar,backlight-pin:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The pin of the PCF8574 backpack that switches the backlight. Give 0 to 7
      for the pins P0 to P7.
    maximum: 7
    default: 3

  gifar,data-pins:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description:
      The four pins of the PCF8574 backpack that are wired to the panel's data
      pins DB4 to DB7, in that order. Give 0 to 7 for the pins P0 to P7. The
      default is <4 5 6 7>. Each pin of the backpack can be used for only one
      signal.
    minItems: 4
    maxItems: 4
    items:
      maximum: 7

  gifar,backlight-active-low:
    type: boolean
    description:
      Indicates that the PCF8574 backpack turns the backlight on when its
      backlight pin is low. By default, a high level turns the backlight on.

  data-gpios:
    description:
      The GPIO lines that are wired to the panel's data pins. List DB0 to DB7
      for an 8-bit bus, or DB4 to DB7 for a 4-bit bus. A KS0108 or compatible
      controller requires an 8-bit bus.
    oneOf:
      - maxItems: 4
      - maxItems: 8

  rs-gpios:
    description:
      The GPIO line that is wired to the panel's RS (register select) pin. On
      some panels, this pin is labelled D/I.
    maxItems: 1

  enable-gpios:
    description:
      The GPIO line that is wired to the panel's E (enable) pin, which strobes
      each transfer. A character panel with more than 80 characters, such as a
      40x4, has two E pins. List the pin for the upper half of the screen first,
      and then the pin for the lower half.
    minItems: 1
    maxItems: 2

  rw-gpios:
    description:
      The GPIO line that is wired to the panel's R/W (read/write) pin. Omit this
      property if R/W is wired to ground. The driver keeps the line low (write)
      unless gifar,readback is present.
    maxItems: 1

  cs-gpios:
    description: >
      The GPIO lines that are wired to the chip select pins of a panel with
      KS0108 or compatible controllers. The panel has one controller chip for
      every 64 dots of its width.

      If the panel has one select pin for each chip, list the pins in the order
      of the chips, from left to right.

      Some panels have one select pin for two chips, or two pins for three
      chips. The driver then outputs the chip's number on these pins, in binary.
      The leftmost chip is number 0, and the first pin in the list is the least
      significant bit. For any other numbering, use gifar,cs-codes.
    minItems: 1
    maxItems: 3

  gifar,cs-codes:
    $ref: /schemas/types.yaml#/definitions/uint8-array
    description:
      The values that the driver puts on the cs-gpios lines to select each
      controller chip of a KS0108 or compatible panel. Give one byte for each
      chip, from left to right. Bit 0 of each byte is the first line in
      cs-gpios. Each chip must have a different value. For the default values,
      see cs-gpios.
    minItems: 2
    maxItems: 3

  reset-gpios:
    description:
      The GPIO line that is wired to the panel's reset pin. At power-up, the
      driver holds the panel in reset while the supply voltage rises. It then
      releases the reset and initialises the controller.
    maxItems: 1

  backlight-gpios:
    description:
      The GPIO lines that switch the backlight on and off. Give one line for a
      single-colour backlight, or three lines for an RGB backlight, in the order
      red, green, blue. This property cannot be combined with the "backlight"
      property.
    minItems: 1
    maxItems: 3

  gifar,backlight-address:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: >
      The I2C address of the separate chip that drives the backlight, on a panel
      with a built-in I2C interface. The driver also uses the address to
      identify the type of chip. Give 0 if the panel has no backlight chip.

      Without this property, the driver looks for the backlight chip at 0x62,
      0x60 and 0x30 if the panel has an AiP31068 controller. On other panels, it
      assumes that there is no backlight chip.
    enum: [0x62, 0x60, 0x30, 0x6b, 0x2d, 0]

  led-max-microamp:
    description:
      The current for each colour of an RGB backlight, in microamperes. This
      property applies only to a backlight chip at I2C address 0x6b (see
      gifar,backlight-address).
    enum: [10000, 42000]
    default: 10000

  gifar,backlight-timeout-ms:
    description:
      The time without activity after which the backlight turns off, in
      milliseconds. Activity means that the contents of the display change, or
      that one of the panel's keys is pressed. The next activity turns the
      backlight on again. A value of 0 disables the timeout.
    maximum: 86400000
    default: 0

  gifar,backlight-ignores-text:
    type: boolean
    description:
      Prevents new text and pictures from restarting the backlight timeout (see
      gifar,backlight-timeout-ms), so that a clock, for example, does not keep
      the backlight on. The timeout still restarts when a key is pressed, or
      when a program shows a cover (a temporary screen, such as an alert).

  keypad-gpios:
    description:
      The GPIO lines that are wired to the panel's keys, one line for each key.
      The driver polls the keys, so the lines do not need to support interrupts.
      This property requires linux,keycodes.
    minItems: 1
    maxItems: 16

  linux,keycodes:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description:
      The input key codes that the panel's keys report, such as KEY_ENTER. Give
      one code for each line in keypad-gpios, in the same order.
    minItems: 1
    maxItems: 16

  gifar,inputs:
    $ref: /schemas/types.yaml#/definitions/phandle-array
    description:
      The input devices that are part of the panel but have their own drivers,
      such as a rotary encoder. Pressing or turning one of these devices
      restarts the backlight timeout (see gifar,backlight-timeout-ms).
    minItems: 1
    maxItems: 8
    items:
      maxItems: 1

  gifar,contrast:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The initial contrast of a panel with an ST7032 controller. The default
      suits a 3.3 V supply.
    maximum: 63
    default: 32

  gifar,no-booster:
    type: boolean
    description:
      Keeps the voltage booster of an ST7032 controller turned off. This is
      required if the panel has a 5 V supply. By default, the booster is on.

  gifar,message:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      A start-up message, which the panel shows as soon as the driver starts.
      The format is the same as for text written to /dev/lcd (UTF-8, with
      optional escape sequences). The whole message disappears when a program
      first writes text, clears the screen or draws a picture. By default, the
      screen starts blank.

  backlight:
    $ref: /schemas/types.yaml#/definitions/phandle
    description:
      The backlight device that lights the panel, if another driver such as
      pwm-backlight controls it. This property cannot be combined with
      backlight-gpios.

  vdd-supply:
    description:
      The regulator that supplies the panel's logic. The driver turns the
      regulator off during system suspend, and when the driver is unbound from
      the panel.

  # The name of the panel, which appears in sysfs and in the links under
  # /dev/parlcd. The default is the name of the panel's model.
  label: true

  gifar,primary:
    type: boolean
    description:
      Makes this panel available as /dev/lcd on a system that has several
      panels. If this panel is missing or fails to probe, no other panel becomes
      /dev/lcd. If no panel has this property, the driver chooses which panel is
      /dev/lcd.

  rotation:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The angle by which a graphic panel is rotated in its mounting, in degrees
      anticlockwise. The driver rotates the picture and the text clockwise to
      compensate. The default is 0, which is the only value allowed for a
      character panel.
    enum: [0, 90, 180, 270]

  display-width-chars:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The number of columns of a character panel. The default is 16.
    minimum: 1
    maximum: 40

  display-height-chars:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The number of rows of a character panel. The default is 2. A panel on I2C
      can have at most 80 characters in total.
    enum: [1, 2, 4]

  gifar,split-row:
    type: boolean
    description:
      Indicates that the controller of a one-row character panel addresses the
      row as if it were two rows. The left half of the screen shows the
      controller's first row, and the right half shows its second row. Without
      this property, only the left half of such a panel shows text. The panel
      must have an even number of columns.

  gifar,width-dots:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The width of a graphic panel, in dots. The default is 128, or 144 for
      gifar,gfe144032e. With a KS0108 or compatible controller, the width must
      be 128 or 192.
    minimum: 128
    maximum: 256
    multipleOf: 16

  gifar,height-dots:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The height of a graphic panel, in dots. The default is 64, or 32 for
      gifar,gfe144032e. With an ST7920 controller, a height of 64 requires a
      width of 128. With a KS0108 or compatible controller, the height must be
      64.
    enum: [32, 64]

  gifar,negative:
    type: boolean
    description:
      Indicates that a graphic panel shows bright dots on a dark background,
      such as white on blue. The driver needs to know this to show black pixels
      as dark and white pixels as bright. By default, the driver assumes dark
      dots on a bright background. The model gifar,gfe128064e is always treated
      as bright on dark.

  width-mm:
    description:
      The width of the panel's active area (the area that contains the dots), in
      millimetres. The driver reports it to programs that use the framebuffer.
      The default is the actual width for a Gi Far model, and 0 (unknown) for
      other panels.

  height-mm:
    description:
      The height of the panel's active area (the area that contains the dots),
      in millimetres. The driver reports it to programs that use the
      framebuffer. The default is the actual height for a Gi Far model, and 0
      (unknown) for other panels.

  gifar,readback:
    type: boolean
    description: >
      Allows the driver to read from the panel, so that it can check the
      controller's busy flag and verify its RAM. By default, the driver never
      reads from the controller.

      Set this property only if reading is electrically safe. A 5 V panel drives
      5 V onto its data pins when it is read, which can destroy 3.3 V GPIO pins
      unless there is a two-way level shifter.

      Reading is possible on GPIO lines, where it requires rw-gpios, and through
      a PCF8574 backpack. It is not possible over SPI or a built-in I2C
      interface.

  gifar,exec-time-ns:
    description:
      How long the driver waits after each instruction or data byte, in
      nanoseconds, so that the controller can execute it. The default depends on
      the controller, and is long enough for a chip whose oscillator runs at its
      slowest.
    minimum: 1000
    maximum: 1000000

  gifar,refresh-ms:
    description:
      The interval between automatic repairs of the display, in milliseconds. A
      repair runs in the background and restores the controller's modes and RAM,
      in case electrical noise has corrupted them. A value of 0 disables
      automatic repairs. If this property is absent and the panel is slow to
      repair, the driver uses a longer interval than the default.
    maximum: 3600000
    default: 5000

  gifar,rom:
    $ref: /schemas/types.yaml#/definitions/string
    description: >
      The character set in the controller's font ROM. The valid values depend on
      the controller.

      For an HD44780 or compatible controller, give a00 (Japanese, the default),
      a02 (European) or cyrillic.

      For a WS0010, give a00 (the default), cyrillic, european1 or european2.
      This chip contains all four character sets, and the driver selects the set
      that is given here.

      For an ST7920, give big5 (the default) for the ST7920-0A, or gb2312 for
      the ST7920-0B.

      This property is not allowed for an ST7032 or a KS0108.
    enum: [a00, a02, cyrillic, european1, european2, big5, gb2312]

  gifar,small-font:
    type: boolean
    description:
      Makes an ST7920 panel show text in the driver's small font (6x8 dots)
      instead of the controller's large font (8x16 dots). The small font is
      selected at probe, and again whenever a program resets the screen, for
      example with the escape sequence ESC c.

  gifar,terminal:
    type: boolean
    description:
      Starts the panel in terminal mode, in which long lines of text wrap and
      the screen scrolls. By default, text beyond the right edge is dropped, and
      the screen does not scroll.

  gifar,raw:
    type: boolean
    description:
      Starts the panel in raw mode, in which each byte of text is a character
      code in the controller's font ROM. By default, the driver decodes text as
      UTF-8.

  gifar,off-at-shutdown:
    type: boolean
    description:
      Turns off the display, the backlight and the vdd-supply regulator when the
      system halts or reboots. By default, the last text stays on the display.

  gifar,depth:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The initial colour depth of a graphic panel's framebuffer, in bits per
      pixel. The formats are monochrome (1), grey (8), RGB565 (16) and XRGB8888
      (32). Programs can change the depth later.
    enum: [1, 8, 16, 32]
    default: 32

  gifar,invert:
    type: boolean
    description:
      Inverts the framebuffer's picture on a graphic panel, so that dark and
      bright dots are swapped.

  gifar,dither:
    type: boolean
    description:
      Makes a graphic panel show grey areas of the framebuffer as patterns of
      dots. By default, each pixel becomes black or white, whichever is nearer.

  gifar,console:
    type: boolean
    description:
      Allows the kernel's console and the Plymouth boot splash to use a graphic
      panel's framebuffer. By default, neither of them can open the framebuffer.

  gifar,scroll:
    type: boolean
    description:
      Allows the driver to use the hardware scrolling of an ST7920 controller,
      which saves time when the picture moves up or down. This is off by
      default, because the datasheet does not fully specify the feature, and
      part of its behaviour had to be inferred. On a KS0108 or compatible
      controller, the driver uses hardware scrolling even without this property.

  gifar,frame-ms:
    description:
      The maximum delay, in milliseconds, before the driver starts to send a
      change that a program has made to a graphic panel's framebuffer through
      mmap().
    minimum: 1
    maximum: 10000
    default: 50

required:
  - compatible

dependencies:
  keypad-gpios: ["linux,keycodes"]

allOf:
  # A panel on SPI or I2C requires reg. Any other panel requires GPIO lines.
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
  # A KS0108 or compatible controller requires an 8-bit bus and chip select
  # lines. The chip select properties are not allowed for other controllers.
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
  # A 16x2 character panel on a 4-bit bus
  - |
    lcd {
        compatible = "gifar,gfc1602m";
        data-gpios = <&gpio 6 0>, <&gpio 13 0>, <&gpio 19 0>, <&gpio 26 0>;
        rs-gpios = <&gpio 20 0>;
        enable-gpios = <&gpio 21 0>;
    };
  # A graphic panel with a PWM backlight that turns off after 30 seconds without
  # activity. Turning the knob turns the backlight on again.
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
