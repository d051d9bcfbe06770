# SPDX-License-Identifier: GPL-2.0
"""A replacement for RPLCD's CharLCD class that writes to the parlcd driver's /dev/lcd.

Scripts rely on how an HD44780 handles display shifts and text past the end of a row. The class
therefore emulates the HD44780's display memory, and sends the visible part of it to the panel.
"""
from __future__ import annotations

import fcntl
import os
import struct
import termios
import unicodedata
from collections.abc import Sequence
from contextlib import suppress
from typing import Any, BinaryIO, NamedTuple

from ._panels import choose_node

__all__ = ["CharLCD"]

_CHARLCD = b"\033[L"
_LINE_CELLS = 40
_GLYPHS = 8
_GLYPH_ROWS = 8
# The ioctl numbers and option flags from the driver's uapi.h
_GET_LIGHT = 0x80084CD3
_SET_LIGHT = 0x40084CD4
_SET_OPTIONS = 0x40404CD9
_RAW, _UTF8, _NO_TERMINAL = 0x01, 0x02, 0x08

# RPLCD has separate CharLCD classes for I2C, GPIO and pigpio. These lists give the positional
# arguments of each class, in order.
_SHAPE = "cols rows dotsize charmap auto_linebreaks"
_I2C = f"i2c_expander address expander_params port {_SHAPE} backlight_enabled".split()
_GPIO = (
    "numbering_mode pin_rs pin_rw pin_e pins_data pin_backlight backlight_mode backlight_enabled "
    f"{_SHAPE} compat_mode"
).split()
_PIGPIO = (
    "pi pin_rs pin_rw pin_e pin_e2 pins_data pin_backlight backlight_mode backlight_pwm "
    f"backlight_enabled pin_contrast contrast_mode contrast_pwm contrast {_SHAPE}"
).split()


class _Shape(NamedTuple):
    rows: int
    cols: int
    dotsize: int


def _name_arguments(args: Sequence[Any], kwargs: dict[str, Any]) -> dict[str, Any]:
    """Return all the constructor's arguments as a dictionary, indexed by name.

    The type of the first argument shows which of RPLCD's classes the script was written for.
    """
    if not args or isinstance(args[0], str):
        names = _I2C
    else:
        names = _GPIO if args[0] is None or isinstance(args[0], int) else _PIGPIO
    if len(args) > len(names):
        raise TypeError(f"CharLCD() takes at most {len(names)} positional arguments")
    for name in kwargs:
        if name not in _I2C + _GPIO + _PIGPIO or name in names[: len(args)]:
            raise TypeError(f"CharLCD() got an unknown or repeated argument {name!r}")
    return {**dict(zip(names, args)), **kwargs}


def _one_of(name: str, value: Any, *choices: Any) -> Any:
    if value not in choices:
        raise ValueError(f"{name} must be one of {', '.join(map(repr, choices))}, not {value!r}")
    return value


def _rom_code(code: int) -> bytes:
    """Return the byte to send to the driver for a code in the character ROM.

    The driver would treat codes 8 to 15 and ESC as control characters. Codes 8 to 15 are sent as
    0 to 7, which are the same custom glyphs, and ESC is sent as a space.
    """
    if code < 2 * _GLYPHS:
        code %= _GLYPHS
    return b" " if code == 0o33 else bytes([code])


class CharLCD:
    """A character display with RPLCD's interface. Arguments that describe the wiring are ignored.

    The class uses /dev/lcd by default. If there are several panels, it uses the panel at the given
    I2C bus (`port`) and `address`, if there is one. To choose a panel yourself, pass its device
    node, as in `device="/dev/lcd1"`.
    """

    def __init__(self, *args: Any, device: str | None = None, **kwargs: Any) -> None:
        given = _name_arguments(args, kwargs)
        dotsize = _one_of("dotsize", given.get("dotsize", 8), 8, 10)
        self.lcd = _Shape(given.get("rows", 4), given.get("cols", 20), dotsize)
        self.auto_linebreaks: bool = given.get("auto_linebreaks", True)
        self.contrast: float = given.get("contrast", 0.5)
        self._charmap = _one_of("charmap", given.get("charmap", "A02"), "A00", "A02", "ST0B")

        self._device = device or choose_node(given.get("port", 1), given.get("address"))
        self._open_file: BinaryIO | None = None
        size = fcntl.ioctl(self._file, termios.TIOCGWINSZ, bytes(8))
        self._glass_rows, self._glass_columns = struct.unpack_from("HH", size)

        self._align, self._shift_mode, self._cursor_mode = "left", "cursor", "hide"
        self._display_enabled = True
        self._glyph_row: int | None = None
        self._glyphs = [[0] * _GLYPH_ROWS for _ in range(_GLYPHS)]
        self._has_wrapped = False
        if dotsize == 10:
            self._send(_CHARLCD + b"F")
        self.backlight_enabled = given.get("backlight_enabled", True)
        self.clear()

    # Emulation of the HD44780's display memory

    def _place(self, row: int, col: int) -> int:
        """Return the index in the display memory of the cell at `row` and `col`.

        On a four-row display with one controller, rows 3 and 4 continue rows 1 and 2 in memory.
        """
        if self.lcd.rows == 4 and 2 * self.lcd.cols <= _LINE_CELLS:
            row, col = row % 2, col + row // 2 * self.lcd.cols
        return (row * self._line_cells + col) % len(self._cells)

    @property
    def _line_cells(self) -> int:
        return 2 * _LINE_CELLS if self.lcd.rows == 1 else _LINE_CELLS

    def _in_sight_at(self, row: int, col: int) -> int:
        line, cell = divmod(self._place(row, col), self._line_cells)
        return line * self._line_cells + (cell + self._shift) % self._line_cells

    def _move(self, row: int, col: int) -> None:
        self._position = (row, col)
        self._address = self._place(row, col)
        self._glyph_row = None

    def _put(self, cell: str | bytes) -> None:
        """Store a character (str) or a ROM code (bytes) at the cursor, and advance the cursor."""
        step = 1 if self._align == "left" else -1
        self._cells[self._address] = cell
        self._written.add(self._address)
        self._address = (self._address + step) % len(self._cells)
        if self._shift_mode == "display":
            self._shift += step

        row, col = self._position
        self._position = (row, col + step)
        self._has_wrapped = self.auto_linebreaks and not 0 <= col + step < self.lcd.cols
        if self._has_wrapped:
            self._move((row + 1) % self.lcd.rows, self._first_column())

    def _first_column(self) -> int:
        return 0 if self._align == "left" else self.lcd.cols - 1

    def _break_line(self, char: str) -> None:
        row, col = self._position
        if char == "\n":
            self._move((row + 1) % self.lcd.rows, col)
        else:
            self._move(row, self._first_column())

    def _cell_of(self, char: str) -> str | bytes:
        # Codes 0 to 7 are the custom glyphs. With RPLCD's default character map (A02), scripts also
        # write \xdf for a degree sign and \xff for a solid block. Pass all of these to the panel as
        # codes in its character ROM, instead of as Unicode characters.
        if ord(char) < _GLYPHS or (self._charmap == "A02" and char in "\xdf\xff"):
            return _rom_code(ord(char))
        return " " if unicodedata.category(char) in ("Cc", "Cs") else char

    # Output to the panel

    @property
    def _file(self) -> BinaryIO:
        """Return the open device node. Reopen it if the script continues after close()."""
        if self._open_file is None:
            # Do not use O_CREAT. If the panel is missing, that would create a regular file, which
            # would hide the device node when the panel appears.
            self._open_file = os.fdopen(os.open(self._device, os.O_WRONLY), "wb", buffering=0)
        return self._open_file

    def _send(self, text: bytes, mode: int = _UTF8) -> None:
        # Select UTF-8 or raw ROM codes, with no wrapping or scrolling. An older driver lacks this
        # ioctl and uses the panel's default modes, which are usually right, so ignore the error.
        with suppress(OSError):
            fcntl.ioctl(self._file, _SET_OPTIONS, struct.pack("I60x", mode | _NO_TERMINAL))
        while text:
            text = text[self._file.write(text) :]

    def _show(self) -> None:
        """Send the cells that were written or shifted, and update the cursor.

        The remaining cells are left alone, because other programs may be using them.
        """
        text: list[bytes] = []
        codes, cursor = [], b""
        for row in range(min(self.lcd.rows, self._glass_rows)):
            for col in range(min(self.lcd.cols, self._glass_columns)):
                place = self._in_sight_at(row, col)
                cell, move = self._cells[place], b"\033[%d;%dH" % (row + 1, col + 1)
                if place in self._written or cell != self._shown.get((row, col), " "):
                    self._shown[row, col] = cell
                    # Send the character ROM codes 0x20 to 0x7e separately, in raw mode, because in
                    # UTF-8 mode the driver would read them as ASCII characters. The other ROM codes
                    # work in both modes.
                    if isinstance(cell, bytes) and b" " <= cell <= b"~":
                        codes.append(move + cell)
                    else:
                        # Erase the cell first, because a zero-width character, such as a combining
                        # accent, would not overwrite the old character.
                        text += move, b"\033[X", cell.encode() if isinstance(cell, str) else cell
                if place == self._address:
                    cursor = move
        self._written.clear()
        if codes:
            self._send(b"".join(codes), _RAW)
        mode = self._cursor_mode if cursor else "hide"
        letters = {"hide": b"cb", "line": b"Cb", "blink": b"cB"}[mode]
        letters += b"D" if self._display_enabled else b"d"
        self._send(b"".join([*text, cursor, *(_CHARLCD + bytes([each]) for each in letters)]))

    def _send_glyph(self, location: int) -> None:
        rows = bytes(row & 0x1F for row in self._glyphs[location]).hex()
        self._send(_CHARLCD + f"G{location}{rows};".encode())

    # RPLCD's properties. Some programs call the getters and setters directly.

    def _get_contrast(self) -> float:
        return self.contrast

    def _set_contrast(self, value: float) -> None:
        self.contrast = value

    def _get_cursor_pos(self) -> tuple[int, int]:
        """The cursor position as (row, column), counting from 0."""
        return self._position

    def _set_cursor_pos(self, value: Sequence[int]) -> None:
        if not hasattr(value, "__len__") or len(value) != 2:
            raise ValueError(f"cursor_pos must be a (row, column) pair, not {value!r}")
        row, col = value
        if self.auto_linebreaks and not (0 <= row < self.lcd.rows and 0 <= col < self.lcd.cols):
            raise ValueError(
                f"cursor_pos {value!r} is outside the display: the row must be from 0 to "
                f"{self.lcd.rows - 1}, and the column from 0 to {self.lcd.cols - 1}"
            )
        self._move(row, col)
        self._show()

    cursor_pos = property(_get_cursor_pos, _set_cursor_pos)

    def _get_text_align_mode(self) -> str:
        """The text direction: 'left' for left to right, or 'right' for right to left."""
        return self._align

    def _set_text_align_mode(self, value: str) -> None:
        self._align = _one_of("text_align_mode", value, "left", "right")

    text_align_mode = property(_get_text_align_mode, _set_text_align_mode)

    def _get_write_shift_mode(self) -> str:
        """Whether writing a character moves the 'cursor' or shifts the whole 'display'."""
        return self._shift_mode

    def _set_write_shift_mode(self, value: str) -> None:
        self._shift_mode = _one_of("write_shift_mode", value, "cursor", "display")

    write_shift_mode = property(_get_write_shift_mode, _set_write_shift_mode)

    def _get_display_enabled(self) -> bool:
        """Whether the display is on. Turning it off hides the text but does not erase it."""
        return self._display_enabled

    def _set_display_enabled(self, value: bool) -> None:
        self._display_enabled = bool(value)
        self._show()

    display_enabled = property(_get_display_enabled, _set_display_enabled)

    def _get_cursor_mode(self) -> str:
        """The cursor style: 'hide', 'line' or 'blink'."""
        return self._cursor_mode

    def _set_cursor_mode(self, value: str) -> None:
        self._cursor_mode = _one_of("cursor_mode", value, "hide", "line", "blink")
        self._show()

    cursor_mode = property(_get_cursor_mode, _set_cursor_mode)

    def _get_backlight_enabled(self) -> float:
        """The backlight state: False, True, or a brightness from 0 to 1 if it can be dimmed."""
        return self._backlight

    def _set_backlight_enabled(self, value: float) -> None:
        if not 0 <= value <= 1:
            raise ValueError(f"backlight_enabled must be from 0 to 1, not {value!r}")
        self._backlight = value
        self._send(_CHARLCD + (b"+" if value else b"-"))
        # If `value` is a number, also set the brightness. If it is True, keep the brightness that
        # the user has set. Ignore errors, because the panel may have no backlight.
        if value and not isinstance(value, bool):
            with suppress(OSError):
                _, most = struct.unpack("II", fcntl.ioctl(self._file, _GET_LIGHT, bytes(8)))
                fcntl.ioctl(
                    self._file, _SET_LIGHT, struct.pack("II", max(1, round(value * most)), 0)
                )

    backlight_enabled = property(_get_backlight_enabled, _set_backlight_enabled)

    # RPLCD's methods

    def write_string(self, value: str) -> None:
        """Write text at the cursor. LF moves down one row, and CR moves to the start of the row."""
        rest = unicodedata.normalize("NFC", value)
        while rest:
            char, rest = rest[0], rest[1:]
            # Skip CR LF or LF CR if the text has just wrapped to a new row automatically.
            if self._has_wrapped and char + rest[:1] in ("\r\n", "\n\r"):
                rest = rest[1:]
            elif char in "\r\n":
                self._break_line(char)
            else:
                self._put(self._cell_of(char))
        self._show()

    def cr(self) -> None:
        """Move the cursor to the start of the row."""
        self.write_string("\r")

    def lf(self) -> None:
        """Move the cursor down one row."""
        self.write_string("\n")

    def crlf(self) -> None:
        """Move the cursor to the start of the next row."""
        self.write_string("\r\n")

    def clear(self) -> None:
        """Clear the display, and move the cursor to the first cell."""
        lines = 2 if self.lcd.rows == 4 and 2 * self.lcd.cols <= _LINE_CELLS else self.lcd.rows
        self._cells: list[str | bytes] = [" "] * (lines * self._line_cells)
        self._shown: dict[tuple[int, int], str | bytes] = {}
        self._written: set[int] = set()
        self._shift = 0
        self._move(0, 0)
        # After a form feed (\f), the driver keeps the old text on the display for a moment. This
        # avoids flicker if the script writes the same text again.
        self._send(b"\033[m\f" + _CHARLCD + (b"D" if self._display_enabled else b"d"))
        if self._cursor_mode == "hide":
            self._send(b"\033[?25l")
        else:
            self._show()

    def home(self) -> None:
        """Move the cursor to the first cell, and undo any display shift."""
        self._shift = 0
        self._move(0, 0)
        self._show()

    def shift_display(self, amount: int) -> None:
        """Shift all text to the right by `amount` cells. A negative amount shifts it left."""
        self._shift -= amount
        self._show()

    def create_char(self, location: int, bitmap: Sequence[int]) -> None:
        """Define custom glyph `location` (0 to 7). `bitmap` holds eight rows of five dots each."""
        if not 0 <= location < _GLYPHS or len(bitmap) != _GLYPH_ROWS:
            raise AssertionError("location must be from 0 to 7, and bitmap must have eight rows")
        self._glyphs[location] = list(bitmap)
        self._send_glyph(location)

    def write(self, value: int) -> None:
        """Write a raw data byte, which is normally a code in the controller's character ROM.

        After command() has set a CGRAM address, the byte is one row of a custom glyph instead.
        """
        if self._glyph_row is None:
            self._put(_rom_code(value & 0xFF))
            self._show()
            return
        location, row = divmod(self._glyph_row, _GLYPH_ROWS)
        self._glyphs[location][row] = value
        self._glyph_row = (self._glyph_row + 1) % (_GLYPHS * _GLYPH_ROWS)
        self._send_glyph(location)

    def command(self, value: int) -> None:
        """Emulate an HD44780 instruction. Function Set is ignored, as the driver handles it."""
        if value & 0x80:
            line, cell = divmod(value & 0x7F, 0x80 if self.lcd.rows == 1 else 0x40)
            self._address = (line * self._line_cells + cell) % len(self._cells)
            self._glyph_row = None
        elif value & 0x40:
            self._glyph_row = value & 0x3F
        elif value & 0x20:
            return
        elif value & 0x18 == 0x18:
            self._shift += -1 if value & 0x04 else 1
        elif value & 0x10:
            self._address = (self._address + (1 if value & 0x04 else -1)) % len(self._cells)
        elif value & 0x08:
            self._display_enabled = bool(value & 0x04)
            self._cursor_mode = ("hide", "blink", "line", "blink")[value & 0x03]
        elif value & 0x04:
            self._align = "left" if value & 0x02 else "right"
            self._shift_mode = "display" if value & 0x01 else "cursor"
        elif value & 0x02:
            self.home()
        elif value:
            self.clear()
        self._show()

    def close(self, clear: bool = False) -> None:
        """Wait until all output has reached the panel, and close the device node.

        If `clear` is true, clear the display first. Raise OSError if the panel does not respond.
        """
        if clear:
            self.clear()
        file, self._open_file = self._open_file, None
        if file:
            with file:
                os.fsync(file)
