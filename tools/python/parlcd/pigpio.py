# SPDX-License-Identifier: GPL-2.0
"""For scripts that import RPLCD.pigpio."""
from . import CharLCD

__all__ = ["CharLCD"]
