# SPDX-License-Identifier: GPL-2.0
"""For scripts that import RPLCD.gpio."""
from . import CharLCD

__all__ = ["CharLCD"]
