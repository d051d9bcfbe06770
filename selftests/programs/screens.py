# SPDX-License-Identifier: GPL-2.0
"""screens.py NAME: draw a screen with curses, in steps that tempt it to use its short cuts."""
import curses
import locale
import sys


def edit(window, rows, columns):
    window.idcok(True)
    for line in ("abcdefghijklmn", "abXYcdefghijkl", "aXYcdefghijkl", "a" + "=" * (columns - 3)):
        window.move(0, 0)
        window.clrtoeol()
        window.addstr(line)
        window.refresh()
    window.insstr(rows - 1, 0, "the quick fox")
    window.refresh()
    window.delch(rows - 1, 3)


def scroll(window, rows, columns):
    window.idlok(True)
    window.scrollok(True)
    window.addstr(0, 0, "title")
    window.setscrreg(1 if rows > 2 else 0, rows - 1)
    for number in range(12):
        window.scroll(1)
        window.addstr(rows - 1, 0, f"line {number} {'abcdefghijkl'[number] * 6}")
        window.refresh()
    window.move(rows - 2, 0)
    window.insertln()


def box(window, rows, columns):
    window.box()
    window.addstr(rows // 2, 2, "21.5°C café")


def main(window):
    globals()[sys.argv[1]](window, *window.getmaxyx())
    window.addstr(0, window.getmaxyx()[1] - 2, "!")
    while window.getch() != ord("q"):
        pass


locale.setlocale(locale.LC_ALL, "")
curses.wrapper(main)
