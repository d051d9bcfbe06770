# SPDX-License-Identifier: GPL-2.0
"""backpack.py BUS STATEMENTS: run them as a script that writes to a backpack by itself."""
import fcntl
import os
import random
import sys
import time

import smbus

PORT = int(sys.argv[1])
RS, RW, E, LIGHT = 1, 2, 4, 8
I2C_SLAVE = 0x703


class Lcd:
    """As in the driver files that people copy: a byte in each message, and a sleep beside each strobe."""

    def __init__(self, port=PORT, address=0x27, sleeps=True):
        self.bus, self.address, self.light, self.sleeps = smbus.SMBus(port), address, LIGHT, sleeps
        for nibble in 3, 3, 3, 2:
            self.nibble(nibble << 4)
            time.sleep(0.005)
        self.command(0x28, 0x08, 0x01, 0x06, 0x0C)

    def put(self, pins):
        self.bus.write_byte(self.address, pins | self.light)

    def nibble(self, pins):
        for each, pause in (pins, 0), (pins | E, 0.0005), (pins, 0.0001):
            self.put(each)
            if pause and self.sleeps:
                time.sleep(pause)

    def send(self, byte, select):
        self.nibble(byte & 0xF0 | select)
        self.nibble(byte << 4 & 0xF0 | select)

    def command(self, *codes):
        for code in codes:
            self.send(code, 0)
            if code < 4:
                time.sleep(0.003)

    def text(self, codes):
        for code in codes:
            self.send(code, RS)

    def read(self, select=0):
        byte = 0
        for _ in range(2):
            self.put(0xF0 | RW | select)
            self.put(0xF0 | RW | select | E)
            byte = byte << 4 | self.bus.read_byte(self.address) >> 4
            self.put(0xF0 | RW | select)
        return byte


def at_random(seed):
    """It prints what it reads. The datasheet defines a read only just after an address has been set."""
    chance, lcd = random.Random(seed), Lcd(sleeps=False)
    lcd.command(0x40)
    lcd.text(chance.choices(range(32), k=64))
    lcd.command(0x80)
    for _ in range(60):
        address = 0x80 | chance.choice([0, 0x40]) + chance.randrange(40)
        step = chance.randrange(10)
        if step < 4:
            lcd.text(chance.choices([*range(16), *range(32, 256)], k=chance.randint(1, 24)))
        elif step < 7:
            lcd.command(chance.choice([address, address, 2, *range(4, 8), *range(0x0C, 0x10), *range(0x10, 0x20, 4)]))
        elif step == 7:
            lcd.command(0x40 | chance.randrange(4, 60))
            lcd.text(chance.choices(range(32), k=3))
            lcd.command(address)
        elif step == 8:
            print(lcd.read())
            lcd.command(address)
            print(lcd.read(RS))
        elif chance.random() < 0.3:
            lcd.command(1)
        else:
            lcd.light ^= LIGHT
            lcd.put(0)


def with_luma(columns, rows):
    from luma.core.interface.serial import pcf8574
    from luma.lcd.device import hd44780

    lcd = hd44780(pcf8574(port=PORT, address=0x27), width=columns, height=rows, backlight=lambda _: None)
    lcd.persist = True
    lcd.text = "Hello, luma\n21.5°C"


def by_write(text):
    """By write(), with a whole text in one message."""
    Lcd()
    file = os.open(f"/dev/i2c-{PORT}", os.O_RDWR)
    fcntl.ioctl(file, I2C_SLAVE, 0x27)
    halves = [half | RS | LIGHT for code in text for half in (code & 0xF0, code << 4 & 0xF0)]
    os.write(file, bytes(pins for half in halves for pins in (half, half | E, half)))
    print(os.read(file, 2))


def timed_screen(sim):
    lcd = Lcd()
    time.sleep(1)
    with open(f"/sys/kernel/debug/lcdsim/{sim}/control", "w", encoding="ascii") as control:
        control.write("zero")
    began = time.monotonic_ns()
    for address, row in (0x80, b"0123456789abcdef"), (0xC0, b"ghijklmnopqrstuv"):
        lcd.command(address)
        lcd.text(row)
    time.sleep(1)
    print(began)


exec(sys.argv[2])
