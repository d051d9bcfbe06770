# SPDX-License-Identifier: GPL-2.0
"""Find a panel from the I2C bus and address that a script gives."""
from __future__ import annotations

import warnings
from pathlib import Path


def choose_node(bus: int, address: int | None) -> str:
    """Return the device node of the panel at `bus` and `address`, or /dev/lcd if none matches.

    If there is only one panel, the address is ignored.
    """
    panels = sorted(Path("/sys/class/misc").glob("lcd[0-9]*"))
    if address is None or len(panels) < 2:
        return "/dev/lcd"
    for panel in panels:
        # The kernel names an I2C device by its bus and address.
        if (panel / "device").resolve().name == f"{bus}-{address:04x}":
            return f"/dev/{panel.name}"
    warnings.warn(
        f"no panel is at address {address:#x} on I2C bus {bus}, so /dev/lcd is used. "
        'To choose another panel, pass an argument such as device="/dev/lcd1" to CharLCD().',
        RuntimeWarning,
        stacklevel=3,
    )
    return "/dev/lcd"
