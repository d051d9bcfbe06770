# SPDX-License-Identifier: GPL-2.0
"""Provide CharLCD for scripts that were written to import it from RPLCD.pigpio."""
from . import CharLCD

__all__ = ["CharLCD"]
